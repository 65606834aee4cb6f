import { localize } from '@/lib/definitions';
import { assetUrl, themeOf, themeUrl, type PageRequest } from '@/lib/doui';
import { interpolate, type Scope } from '@/lib/expressions';
import { errorMessage, log } from '@/lib/platform';
import { layoutFileOf, localePrefix } from '@/lib/structure';
import { pageScope, type Insertion } from '@/lib/styles';
import { plainLayout, readLayout, type Layout } from './layout';
import { siteNameOf } from './page-meta';

/** The layout file of a page or template, from the theme of the channel that is being shown. */
export function chooseLayout(
  request: PageRequest,
  pageId: string | null,
  title: string,
  usedHolders: string[],
): Layout {
  const { structure, catalog, website, locale, parameters } = request;
  const theme = themeOf(request);
  const file = pageId && layoutFileOf(structure, pageId);
  const html = file ? theme?.layouts.get(file) : undefined;
  if (!theme || html === undefined) return plainLayout(usedHolders);
  const insertions: Insertion[] = [];
  const scope = pageScope({
    parameters,
    title,
    insertions,
    localize: (key) => localize(key, locale, theme.strings, catalog.strings),
    url: (path) => themeUrl(theme, path),
    variables: { website: { name: siteNameOf(request), homeUrl: localePrefix(website, locale) || '/' } },
  });
  try {
    return { ...readLayout(html, scope, (path) => assetUrl(theme, path)), insertions };
  } catch (error) {
    log().error({ theme: theme.id, file, reason: errorMessage(error) }, 'A layout file cannot be used');
    return plainLayout(usedHolders);
  }
}

/** Why a layout file could not be used, as `path:line: reason`. Undefined if it can. */
export function layoutProblem(path: string, html: string): string | undefined {
  const variables = { website: { name: '', homeUrl: '/' } };
  const scope = pageScope({
    parameters: new URLSearchParams(),
    title: '',
    insertions: [],
    localize: String,
    url: String,
    variables,
  });
  try {
    const { holders } = readLayout(html, scope, () => undefined);
    return holders.size > 0
      ? undefined
      : `${path}:1: It has no element with page:holder, so a page would show nothing.`;
  } catch (error) {
    const line = html.split('\n').findIndex((text) => failureOf(text, scope) === errorMessage(error));
    return `${path}:${Math.max(line, 0) + 1}: ${errorMessage(error)}`;
  }
}

function failureOf(text: string, scope: Scope): string | undefined {
  try {
    return void interpolate(text, scope);
  } catch (error) {
    return errorMessage(error);
  }
}
