import { languageTag } from '@/lib/base/language';
import { escapeXml } from '@/lib/base/xml';

/** A page of the portal's own, which needs no theme and no script. Only `body` is HTML. */
export function plainPage(
  { language, title, body }: { language: string; title: string; body: string },
  status: number,
  headers: Record<string, string>,
): Response {
  const html = `<!doctype html>
<html lang="${languageTag(language)}">
<meta name="viewport" content="width=device-width"><meta name="color-scheme" content="light dark">
<title>${escapeXml(title)}</title>
<main style="max-width:32rem;margin:20vh auto;padding:0 1.5rem;font:1rem/1.5 system-ui">
<h1 style="line-height:1.2">${escapeXml(title)}</h1>
${body}
</main>
</html>`;
  return new Response(html, { status, headers: { ...headers, 'content-type': 'text/html; charset=utf-8' } });
}
