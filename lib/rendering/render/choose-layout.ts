import { type Insertion, pageScope } from '@/lib/base/expressions';
import { languageTag } from '@/lib/base/language';
import { errorMessage, log, recordLifetime } from '@/lib/base/platform';
import { localize, type ThemeDefinition } from '@/lib/definitions/catalog';
import {
  type Layout,
  parseRepeatedHtml,
  plainLayout,
  readLayout,
  type ResolveAddress,
  resolveInHtml,
  withParts,
} from '@/lib/definitions/layouts';
import type { LayoutProps, LoadedView } from '@/lib/definitions/views';
import { layoutAppearance, layoutVariables, withoutReplaced } from '@/lib/features/appearance';
import { layoutFileOf, localePrefix } from '@/lib/model/structure';
import {
  BROKEN_SECONDS,
  failureHtml,
  type PageRequest,
  renderView,
  siteAddress,
  themeOf,
  themeUrl,
  withFriendlyUrls,
  withNearbyAddresses,
} from '@/lib/rendering/doui';
import { siteNameOf } from './page-meta';

/** A page in one of a theme's layouts. */
interface LayoutRun {
  request: PageRequest;
  theme: ThemeDefinition;
  title: string;
  website: LayoutProps['website'];
  localize: (key: string) => string;
  friendlyUrl: (address: string) => string;
  resolve: ResolveAddress;
}

function fileLayout(
  html: string,
  { request, theme, title, website, localize, friendlyUrl, resolve }: LayoutRun,
): Layout {
  const insertions: Insertion[] = [];
  const scope = pageScope({
    parameters: request.parameters,
    title,
    insertions,
    localize,
    url: (path) => friendlyUrl(themeUrl(request, path)),
    variables: { website, appearance: layoutVariables(request.look, theme) },
  });
  const layout = readLayout(withParts(html, theme.layouts), scope, resolve);
  for (const insertion of insertions) insertion.html = resolveInHtml(insertion.html, resolve);
  return { ...layout, insertions };
}

function viewLayout(view: LoadedView, { request, theme, title, website, localize, resolve }: LayoutRun): Layout {
  const { locale, look, isEditing = false } = request;
  const props: Omit<LayoutProps, 'parameters'> = {
    website,
    title,
    locale: languageTag(locale),
    appearance: layoutAppearance(look, theme),
    isEditing,
  };
  const { timeZone } = request.website;
  const { head, html } = renderView(request, { view, folder: theme, props, locale, timeZone, localize });
  return readLayout(head + html, undefined, resolve);
}

/** Visitors still get the page's content, and those who can mend the layout are told why it is plain. */
function failedLayout(request: PageRequest, file: string, reason: string, usedHolders: string[]): Layout {
  recordLifetime(BROKEN_SECONDS);
  const html = failureHtml(
    request,
    (t) => t('The layout {0} failed. Visitors see this page without it.', file),
    reason,
  );
  return { ...plainLayout(usedHolders), insertions: html ? [{ key: 'portico.layout', html, position: 'BODY' }] : [] };
}

/** It comes first, so that what a layout links itself can override it. */
function withThemeCss(layout: Layout, { id, css }: ThemeDefinition): Layout {
  if (!css) return layout;
  const link = parseRepeatedHtml(
    `<link rel="stylesheet" href="/lumis-theme/${encodeURI(id)}/${css.path}?v=${css.version}">`,
  );
  return { ...layout, head: [...link, ...layout.head] };
}

/** The layout file of a page or template, from the theme of the channel that is being shown. */
export function chooseLayout(
  request: PageRequest,
  pageId: string | null,
  title: string,
  usedHolders: string[],
  friendlyUrl = (address: string): string => address,
  resolve: ResolveAddress = (address) => siteAddress(request, address),
): Layout {
  const { structure, catalog, locale } = request;
  const theme = themeOf(request);
  if (!theme) return plainLayout(usedHolders);
  const file = (pageId && layoutFileOf(structure, pageId)) || '';
  const html = theme.layouts.get(file);
  if (html === undefined) return withThemeCss(plainLayout(usedHolders), theme);
  const view = theme.views?.byPath.get(theme.layoutViews.get(file) ?? '');
  const website = { name: siteNameOf(request), homeUrl: localePrefix(request.website, locale) || '/' };
  const text = (key: string): string => localize(key, locale, theme.strings, catalog.strings);
  const run = { request, theme, title, website, localize: text, friendlyUrl, resolve };
  try {
    const layout = view ? viewLayout(view, run) : fileLayout(html, run);
    return withThemeCss({ ...layout, head: withoutReplaced(layout.head, request.look) }, theme);
  } catch (error) {
    const reason = errorMessage(error);
    log().error({ theme: theme.id, file, reason }, 'A layout file cannot be used');
    return withThemeCss(failedLayout(request, file, reason, usedHolders), theme);
  }
}

/** The same for a visitor, with the addresses that only the database can tell. */
export function linkedLayout(
  request: PageRequest,
  pageId: string,
  title: string,
  usedHolders: string[],
): Promise<Layout> {
  return withNearbyAddresses(request, (resolve) =>
    withFriendlyUrls(request, (friendlyUrl) => chooseLayout(request, pageId, title, usedHolders, friendlyUrl, resolve)),
  );
}
