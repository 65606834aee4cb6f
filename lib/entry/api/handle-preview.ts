import { PREVIEW_COOKIE, PREVIEW_PARAMETER, withQuery } from '@/lib/base/routing';
import { run } from '@/lib/entry/portal';
import { locatePreview } from '@/lib/features/publishing';
import { seeOther } from './browser-requests';
import { failurePage } from './failure-page';

/** A link names no page, so it outlasts a change of the item's title. One that no longer works gets the website's own 404. */
export async function handlePreview(request: Request, rawToken: string): Promise<Response> {
  try {
    const token = rawToken.replace(/[^\w-]/g, '').slice(0, 64) || '-';
    const url = (await run(locatePreview, { token })) ?? '/';
    const response = seeOther(withQuery(url, `${PREVIEW_PARAMETER}=${token}`));
    const secure = request.headers.get('x-forwarded-proto') === 'https' ? '; Secure' : '';
    response.headers.set(
      'set-cookie',
      `${PREVIEW_COOKIE}=${token}; Path=/lumis/files; HttpOnly; SameSite=Lax${secure}`,
    );
    response.headers.set('x-robots-tag', 'noindex');
    return response;
  } catch (error) {
    return failurePage(request, error);
  }
}
