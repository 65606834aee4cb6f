import type { Catalog } from './catalog-types';
import type { ThemeDefinition } from './types';

/**
 * The theme that the path after `lumis-theme/` begins with, and the rest of the path. The theme's id has its dots or, as
 * in LumisXP, slashes in their places.
 */
export function findThemeFile(
  { themes }: Catalog,
  address: string,
): { theme: ThemeDefinition; path: string } | undefined {
  const isNamed = ({ id }: ThemeDefinition): boolean =>
    address.startsWith(`${id}/`) || address.startsWith(`${id.replaceAll('.', '/')}/`);
  const [theme] = [...themes.values()].filter(isNamed).sort((a, b) => b.id.length - a.id.length);
  return theme && { theme, path: address.slice(theme.id.length + 1) };
}
