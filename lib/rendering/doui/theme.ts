import { recordRead } from '@/lib/base/platform';
import type { ThemeDefinition } from '@/lib/definitions/catalog';
import { inherited } from '@/lib/model/structure';
import type { PageRequest } from './request';

/** The theme of the channel that is being shown. */
export function themeOf({ structure, catalog, website, destination }: PageRequest): ThemeDefinition | undefined {
  const id = inherited(structure, destination?.page.channelId ?? website.rootChannelId, 'theme');
  if (id) recordRead('definition', id);
  return id ? catalog.themes.get(id) : undefined;
}

/** The address of a theme's asset, by its path in `www` or by LumisXP's `lumis-theme/…` path. Undefined for any other. */
export function assetUrl(theme: ThemeDefinition | undefined, address: string): string | undefined {
  const [, path = '', fragment = ''] = /^([^?#]*)[^#]*(.*)$/s.exec(address) ?? [];
  const relative = path.replace(/^(\.\.?\/)+/, '');
  const asset = theme?.assets.find(
    (candidate) => candidate === relative || (path.includes('lumis-theme/') && path.endsWith(`/${candidate}`)),
  );
  return theme && asset && `/lumis-theme/${theme.id}/${encodeURI(asset)}?v=${theme.version}${fragment}`;
}

/** What `lum_url` makes of a path: an asset of the theme, or else a path from the website's root. */
export function themeUrl(theme: ThemeDefinition | undefined, path: string): string {
  return assetUrl(theme, path) ?? (/^(\/|#|https?:|mailto:|tel:)/i.test(path) ? path : `/${path}`);
}
