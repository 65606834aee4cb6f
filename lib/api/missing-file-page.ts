import { chooseLanguage, languageTag, translator } from '@/lib/language';
import { loginHref } from '@/lib/routing';
import { escapeXml } from '@/lib/xml';

/** For a guest who has followed a link. A restricted file and a missing one get the same page. */
export function missingFilePage({ url, headers }: Request): Response {
  const language = chooseLanguage(undefined, headers.get('accept-language'));
  const [t, { pathname, search }] = [translator(language), new URL(url)];
  const html = `<!doctype html>
<html lang="${languageTag(language)}">
<meta name="viewport" content="width=device-width"><meta name="color-scheme" content="light dark">
<title>${t('File not found')}</title>
<main style="max-width:32rem;margin:20vh auto;padding:0 1.5rem;font:1rem/1.5 system-ui">
<h1>${t('File not found')}</h1>
<p>${t('It was removed, or it is only for people who have signed in.')}</p>
<p><a href="${escapeXml(loginHref(pathname + search))}">${t('Sign in')}</a> · <a href="/">${t('Home')}</a></p>
</main>
</html>`;
  return new Response(html, {
    status: 404,
    headers: { 'content-type': 'text/html; charset=utf-8', 'cache-control': 'no-store' },
  });
}
