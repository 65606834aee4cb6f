import type { NextRequest } from 'next/server';
import { message } from '@/lib/base/language';
import { PorticoError } from '@/lib/base/platform';
import { asciiUrl, loginHref, withQuery } from '@/lib/base/routing';
import { failurePage, seeOther } from '@/lib/entry/api';
import { run } from '@/lib/entry/portal';
import { signedInUser } from '@/lib/features/sign-in/session';
import { locateById, takeIds } from '@/lib/rendering/render';

export async function GET(request: NextRequest): Promise<Response> {
  const { nextUrl, headers } = request;
  const query = new URLSearchParams(nextUrl.search);
  const ids = takeIds(query);
  const actor = await signedInUser();
  const { href, isDenied } = await run(locateById, { ...ids, host: headers.get('host') ?? '' }, { actor });
  if (isDenied && !actor) return seeOther(loginHref(nextUrl.pathname + nextUrl.search));
  if (isDenied) return failurePage(request, new PorticoError(403, message('page_forbidden')));
  if (!href) return failurePage(request, new PorticoError(404, message('no_such_page')));
  // A browser must ask again: the friendly URL of an id changes with a rename.
  return new Response(null, {
    status: 308,
    headers: { location: withQuery(asciiUrl(href), query.toString()), 'cache-control': 'no-store' },
  });
}
