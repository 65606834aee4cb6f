import { message, plainText } from '@/lib/base/language';
import { localRateLimiter, PorticoError, readSettings, visitorAddress } from '@/lib/base/platform';
import { FORM_PARAMETER, RETURN_PARAMETER, returnPath, toQuery } from '@/lib/base/routing';
import { loadCatalog, localize } from '@/lib/definitions/catalog';
import { run } from '@/lib/entry/portal';
import { createAuthentication, type Refusal } from '@/lib/features/sign-in/session';
import { rememberFormState } from '@/lib/rendering/doui';
import { readForm, refuseOtherSites, seeOther } from './browser-requests';
import { failurePage } from './failure-page';

const MAX_BODY_KIB = 16;
/** Each refusal is stored for the page that shows it, so even throttled attempts need an end. */
const MAX_REFUSALS = 200;
const refusals = localRateLimiter('signInRefusals', 600);

const MESSAGES: Record<Refusal, string> = {
  credentials: 'STR_WRONG_PASSWORD',
  throttled: 'STR_TOO_MANY_ATTEMPTS',
  unavailable: 'STR_SIGN_IN_UNAVAILABLE',
  refused: 'STR_SIGN_IN_REFUSED',
};

export const authentication = createAuthentication(run);

/** What to tell someone whose sign-in ended with this code. */
export async function explainRefusal(code: string, locale = 'en_US'): Promise<string> {
  const key = Object.entries(MESSAGES).find(([refusal]) => refusal === code)?.[1] ?? MESSAGES.unavailable;
  return localize(key, locale, (await loadCatalog()).strings);
}

const destinationOf = (request: Request): string =>
  returnPath(new URL(request.url).searchParams.get(RETURN_PARAMETER)) ?? '/';

/** The form of a login page. A refusal goes back to that page, as any form's does. */
export async function handleSignIn(request: Request): Promise<Response> {
  try {
    refuseOtherSites(request, true);
    const form = await readForm(request, MAX_BODY_KIB);
    const login = form.login?.[0] ?? '';
    const password = form.password?.[0] ?? '';
    const refusal = await authentication.signInWithPassword(login, password);
    if (!refusal) return seeOther(destinationOf(request));

    const query = new URL(request.url).searchParams;
    const text = await explainRefusal(refusal, query.get('locale') ?? undefined);
    const refusalCount = await refusals.count(visitorAddress(request.headers));
    if (refusalCount > MAX_REFUSALS) throw new PorticoError(429, plainText(text));
    const state = { key: query.get('key') ?? '', message: text, isError: true, values: { login: [login] } };
    const token = await run(rememberFormState, state);
    const loginPage = returnPath(query.get('back')) ?? '/';
    const parameters = new URLSearchParams({ [RETURN_PARAMETER]: destinationOf(request), [FORM_PARAMETER]: token });
    return seeOther(loginPage + toQuery(parameters));
  } catch (error) {
    return failurePage(request, error);
  }
}

export async function handleOpenIdStart(request: Request): Promise<Response> {
  if (!readSettings().oidc) return failurePage(request, new PorticoError(404, message('oidc_not_set_up')));
  return seeOther(await authentication.beginOpenId(destinationOf(request)));
}

export async function handleSignOut(request: Request): Promise<Response> {
  try {
    refuseOtherSites(request, true);
    await authentication.signOut();
    return seeOther(destinationOf(request));
  } catch (error) {
    return failurePage(request, error);
  }
}
