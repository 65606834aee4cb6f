import { localize, type ThemeDefinition } from '@/lib/definitions';
import type { PageRequest } from '@/lib/doui';
import type { Scope } from '@/lib/expressions';
import { errorMessage, log } from '@/lib/platform';
import { inherited, layoutFileOf, localePrefix, textsIn } from '@/lib/structure';
import { plainLayout, readLayout, type Layout } from './layout';

/** The layout file of a page or template, from the theme of the channel that is being shown. */
export function chooseLayout(
  request: PageRequest,
  pageId: string | null,
  title: string,
  usedHolders: string[],
): Layout {
  const { structure, catalog, website, destination } = request;
  const theme = catalog.themes.get(
    inherited(structure, destination?.page.channelId ?? website.rootChannelId, 'theme') ?? '',
  );
  const file = pageId && layoutFileOf(structure, pageId);
  const html = file ? theme?.layouts.get(file) : undefined;
  if (!theme || html === undefined) return plainLayout(usedHolders);
  try {
    return readLayout(html, layoutScope(request, theme, title));
  } catch (error) {
    log().error({ theme: theme.id, file, reason: errorMessage(error) }, 'A layout file cannot be used');
    return plainLayout(usedHolders);
  }
}

function layoutScope(
  { structure, catalog, website, locale }: PageRequest,
  theme: ThemeDefinition,
  simpleTitle: string,
): Scope {
  const variables = new Map<string, unknown>([
    ['pageWebResource', { pageWebResourceData: { simpleTitle } }],
    [
      'website',
      {
        name: textsIn(structure.channel(website.rootChannelId), locale).name,
        homeUrl: localePrefix(website, locale) || '/',
      },
    ],
  ]);
  return {
    variable: (name) => variables.get(name),
    functions: {
      lum_localize: (key = '') => localize(key, locale, theme.strings, catalog.strings),
      lum_url: (path = '') => (path.startsWith('/') ? path : `/lumis-theme/${theme.id}/${path}?v=${theme.version}`),
    },
  };
}
