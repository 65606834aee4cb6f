// LumisXP's pages have the site's root as their base URL. Portico's have none, so relative addresses are written from the root.
import { recordRead } from '@/lib/base/platform';
import { findThemeFile, type ThemeDefinition } from '@/lib/definitions/catalog';
import { layoutFileOf } from '@/lib/model/structure';
import { decodePath } from '@/lib/model/urls';
import type { PageRequest } from './request';
import { themeOf, themesOf } from './theme';

const LEADING_DOTS = /^(\.\.?\/+)+/;
const THEME_FOLDER = /^\/?lumis-theme\//;

/** A query, a fragment and the placeholder of a template in the browser are not. */
export const isRelative = (address: string): boolean =>
  /^[\p{L}\p{N}_.~-]/u.test(address) && !/^[^/?#]*:/.test(address);

function findAsset(page: PageRequest, path: string): { theme: ThemeDefinition; path: string } | undefined {
  const named = THEME_FOLDER.test(path) ? findThemeFile(page.catalog, path.replace(THEME_FOLDER, '')) : undefined;
  if (named) {
    recordRead('definition', named.theme.id);
    return named.theme.assets.includes(named.path) ? named : undefined;
  }
  // A theme that has been given another id still finds its files under the old one.
  const hasOtherId = path.includes('lumis-theme/');
  for (const theme of themesOf(page)) {
    const matches = theme.assets.filter((asset) => asset === path || (hasOtherId && path.endsWith(`/${asset}`)));
    const [longest] = matches.sort((a, b) => b.length - a.length);
    if (longest) return { theme, path: longest };
  }
  return undefined;
}

/** The address of a theme's asset, by its path in `www` or by LumisXP's `lumis-theme/…` path. Undefined for any other. */
export function assetUrl(page: PageRequest, address: string): string | undefined {
  const [, path = '', fragment = ''] = /^([^?#]*)[^#]*(.*)$/s.exec(address) ?? [];
  const asset = findAsset(page, decodePath(path.replace(LEADING_DOTS, '')));
  return asset && `/lumis-theme/${asset.theme.id}/${encodeURI(asset.path)}?v=${asset.theme.version}${fragment}`;
}

function hasOwnBase(page: PageRequest): boolean {
  const file = page.destination && layoutFileOf(page.structure, page.destination.page.id);
  const html = file ? themeOf(page)?.layouts.get(file) : undefined;
  return /<base\s[^<>]*href/i.test(html ?? '');
}

/** What an address in a layout file or a style stands for. Undefined for one that stays as it is. */
export function siteAddress(page: PageRequest, address: string): string | undefined {
  const asset = assetUrl(page, address);
  if (asset || !isRelative(address) || hasOwnBase(page)) return asset;
  return `/${address.replace(LEADING_DOTS, '')}`;
}

/** What `lum_url` makes of a path: an asset of the theme, or else a path from the website's root. */
export function themeUrl(page: PageRequest | undefined, path: string): string {
  const asset = page && assetUrl(page, path);
  return asset ?? (/^(\/|#|https?:|mailto:|tel:)/i.test(path) ? path : `/${path}`);
}
