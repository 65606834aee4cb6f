import { parseCookie } from 'cookie';
import { chooseLanguage, LANGUAGE_COOKIE, translator } from '@/lib/base/language';
import { explainFailure } from '@/lib/base/platform';
import { loginHref, returnPath, SESSION_COOKIE } from '@/lib/base/routing';
import { escapeXml } from '@/lib/base/xml';
import { plainPage } from './plain-page';

/** For the routes that a browser's links and forms lead to. A person gets a page with a way on, and a program one line. */
export function failurePage({ url, method, headers }: Request, error: unknown): Response {
  const { statusCode: status, message, reason } = explainFailure(error);
  const commonHeaders = { 'cache-control': 'no-store', ...(status === 429 && { 'retry-after': '600' }) };
  if (!headers.get('accept')?.includes('text/html')) {
    return new Response(`${message}\n`, { status, headers: commonHeaders });
  }

  const cookies = parseCookie(headers.get('cookie') ?? '');
  const language = chooseLanguage(cookies[LANGUAGE_COOKIE], headers.get('accept-language'));
  const t = translator(language);
  const { pathname, search, searchParams } = new URL(url);
  const isForm = method === 'POST';
  // What is restricted and what is missing look the same to a guest.
  const offersSignIn = status === 401 || (status === 404 && !cookies[SESSION_COOKIE]);
  const back = isForm ? (returnPath(searchParams.get('back')) ?? '/') : pathname + search;
  const failure = isForm ? t('The form was not sent') : t('This could not be opened');
  const title = status === 404 ? t('Not found') : failure;
  const reasons: Record<number, string> = {
    401: t('You are not signed in, or your session has ended.'),
    404: offersSignIn
      ? t('It was removed, or it is only for people who have signed in.')
      : t('It may have been removed.'),
  };
  const links = [
    ...(offersSignIn ? [`<a href="${escapeXml(loginHref(back))}" target="_top">${t('Sign in')}</a>`] : []),
    `<a href="/" target="_top">${t('Home')}</a>`,
  ];
  const body = `<p>${escapeXml(reasons[status] ?? t(reason))}${isForm ? ` ${t('Your browser’s Back button returns to the form.')}` : ''}</p>
<p>${links.join(' · ')}</p>`;
  return plainPage({ language, title, body }, status, commonHeaders);
}
