import type { NextRequest } from 'next/server';
import { seeOther } from '@/lib/api';
import { signedInUser } from '@/lib/auth';
import { run } from '@/lib/portal';
import { locateById } from '@/lib/render';
import { loginHref, withQuery } from '@/lib/routing';

const ID_PARAMETERS = ['lumItemId', 'lumPageId', 'lumChannelId'];

export async function GET({ nextUrl, headers }: NextRequest): Promise<Response> {
  const query = new URLSearchParams(nextUrl.search);
  const ids = Object.fromEntries(ID_PARAMETERS.map((name) => [name, query.get(name)?.replaceAll('\0', '-')]));
  const actor = await signedInUser();
  const { href, isDenied } = await run(locateById, { ...ids, host: headers.get('host') ?? '' }, { actor });
  if (isDenied && !actor) return seeOther(loginHref(nextUrl.pathname + nextUrl.search));
  if (isDenied) return new Response('You do not have access to this page.\n', { status: 403 });
  if (!href) return new Response('There is no such page.\n', { status: 404 });
  for (const name of ID_PARAMETERS) query.delete(name);
  // A browser must ask again: the friendly URL of an id changes with a rename.
  return new Response(null, {
    status: 308,
    headers: { location: withQuery(href, query.toString()), 'cache-control': 'no-store' },
  });
}
