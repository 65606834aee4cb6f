// The routes that a cached page hands a guest to, because they can read the request.
import {
  DEVICE_PARAMETER,
  DEVICE_PATH,
  isAdminPath,
  LOGIN_PATH,
  RETURN_PARAMETER,
  returnPath,
  withParameter,
  withReturn,
} from '@/lib/base/routing';
import { navigationOf } from '@/lib/entry/next';
import { run } from '@/lib/entry/portal';
import { signedInUser, tryHandshakes } from '@/lib/features/sign-in/session';
import { deviceOf } from '@/lib/model/structure';
import { decodePath } from '@/lib/model/urls';
import { findLanguageHome, findLoginPage } from '@/lib/rendering/render';
import { seeOther } from './browser-requests';
import { failurePage } from './failure-page';
import { answerAsJson } from './handle-request';

/** The path and query that follow the route's own path. */
function requestedUrl(request: Request, route: string): { path: string; query: string } {
  const { pathname, search } = new URL(request.url);
  const path = returnPath(pathname.slice(route.length)) ?? '/';
  return { path, query: returnPath(path + search) ? search : '' };
}

/** Signs a guest in by a handshake, or else sends them to the right login page. Either way they return. */
export async function handleLogin(request: Request): Promise<Response> {
  const { headers } = request;
  // An answer that is no page makes Next's router load the address whole, which a handshake needs.
  if (navigationOf(Object.fromEntries(headers)) !== 'document') {
    return new Response(null, { headers: { 'cache-control': 'no-store' } });
  }
  try {
    const { path, query } = requestedUrl(request, LOGIN_PATH);
    const back = path + query;
    if (await signedInUser()) return seeOther(back);
    const handshake = await tryHandshakes(run, request, back);
    if (handshake) return handshake;

    const address = { host: headers.get('host') ?? '', path: decodePath(path).replaceAll('\0', '\uFFFD'), query: '' };
    const device = deviceOf(headers.get('user-agent'));
    const loginPage = !isAdminPath(path) && (await run(findLoginPage, { ...address, device }));
    if (loginPage) return seeOther(loginPage + withParameter('', RETURN_PARAMETER, back));
    if (back === '/admin') return seeOther('/admin/sign-in');
    return seeOther(withReturn('/admin/sign-in', back));
  } catch (error) {
    return failurePage(request, error);
  }
}

/** The middleware asks for a visitor, and so names their host. */
export function handleLanguage({ url, headers }: Request): Promise<Response> {
  const host = new URL(url).searchParams.get('host') ?? '';
  const acceptLanguage = headers.get('accept-language') ?? '';
  return answerAsJson(() =>
    run(findLanguageHome, { host, acceptLanguage, userAgent: headers.get('user-agent') ?? '' }),
  );
}

export function handleDevice(request: Request): Response {
  const { path, query } = requestedUrl(request, DEVICE_PATH);
  return seeOther(path + withParameter(query, DEVICE_PARAMETER, deviceOf(request.headers.get('user-agent'))));
}
