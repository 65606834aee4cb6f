import { type Insertion, pageScope } from '@/lib/base/expressions';
import { errorMessage, log } from '@/lib/base/platform';
import { localize } from '@/lib/definitions/catalog';
import {
  type Layout,
  plainLayout,
  readLayout,
  type ResolveAddress,
  resolveInHtml,
  withParts,
} from '@/lib/definitions/layouts';
import { layoutVariables, withoutReplaced } from '@/lib/features/appearance';
import { layoutFileOf, localePrefix } from '@/lib/model/structure';
import {
  type PageRequest,
  siteAddress,
  themeOf,
  themeUrl,
  withFriendlyUrls,
  withNearbyAddresses,
} from '@/lib/rendering/doui';
import { siteNameOf } from './page-meta';

/** The layout file of a page or template, from the theme of the channel that is being shown. */
export function chooseLayout(
  request: PageRequest,
  pageId: string | null,
  title: string,
  usedHolders: string[],
  friendlyUrl = (address: string): string => address,
  resolve: ResolveAddress = (address) => siteAddress(request, address),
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
    url: (path) => friendlyUrl(themeUrl(request, path)),
    variables: {
      website: { name: siteNameOf(request), homeUrl: localePrefix(website, locale) || '/' },
      appearance: layoutVariables(request.look, theme),
    },
  });
  try {
    const layout = readLayout(withParts(html, theme.layouts), scope, resolve);
    for (const insertion of insertions) insertion.html = resolveInHtml(insertion.html, resolve);
    return { ...layout, head: withoutReplaced(layout.head, request.look), insertions };
  } catch (error) {
    log().error({ theme: theme.id, file, reason: errorMessage(error) }, 'A layout file cannot be used');
    return plainLayout(usedHolders);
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
