// A theme restyles services with the files below its `def/`.
import { recordRead } from '@/lib/base/platform';
import { isView } from '@/lib/definitions/views';
import type { Catalog } from './catalog-types';
import type { FolderDefinition, ServiceDefinition, StyleDefinition, ThemeDefinition } from './types';
import { isThemeStyle } from './vocabulary';

export interface StyleFile {
  folder: FolderDefinition;
  /** In the folder's files. */
  path: string;
}

/** Paths were written on systems that ignore letter case, and with either slash. */
const comparable = (path: string): string => `/${path.trim()}`.replace(/[\\/]+/g, '/').toLowerCase();

const withoutExtension = (path: string): string => path.replace(/\.\w+$/, '');

const isNamedBy = (wanted: string, file: string): boolean => file === `/def${wanted}` || wanted.endsWith(file);

/**
 * The file that a registered style's `file-path` names, in the first of these themes that has it. A React view counts
 * under any extension, unless the theme has the file itself.
 */
export function findThemeStyle(themes: Iterable<ThemeDefinition>, filePath: string): StyleFile | undefined {
  const wanted = comparable(filePath);
  const isWanted = (file: string): boolean =>
    isView(file) ? isNamedBy(withoutExtension(wanted), withoutExtension(file)) : isNamedBy(wanted, file);
  for (const folder of themes) {
    const paths = [...folder.files.keys()].filter((file) => isThemeStyle(file) && isWanted(comparable(file)));
    const path = paths.find((file) => !isView(file)) ?? paths[0];
    if (path) return { folder, path };
  }
  return undefined;
}

/** The file of the first of these themes that offers the style. */
function findOffered(themes: Iterable<ThemeDefinition>, { themed = [] }: StyleDefinition): StyleFile | undefined {
  for (const folder of themes) {
    const file = themed.find(({ themeId }) => themeId === folder.id);
    if (!file) continue;
    recordRead('definition', folder.id);
    return { folder, path: file.path };
  }
  return undefined;
}

/** What LumisXP would have as the style's `file-path`. */
export function filePathOf(service: ServiceDefinition, { path = '', isRegistered }: StyleDefinition): string {
  return isRegistered ? path : `${service.id.replaceAll('.', '/')}/${path}`;
}

/**
 * The file that a style runs: that of the first of these themes that has it, or else the service's own. One that was
 * registered for a theme, or that a theme offers, also works on the pages of others.
 */
export function findStyleFile(
  catalog: Catalog,
  themes: ThemeDefinition[],
  service: ServiceDefinition,
  style: StyleDefinition,
): StyleFile | undefined {
  const offered = findOffered(themes, style);
  if (offered) return offered;
  if (!style.path) return findOffered(catalog.themes.values(), style);
  const filePath = filePathOf(service, style);
  const themed = findThemeStyle(themes, filePath);
  if (themed) return themed;
  if (!style.isRegistered) return { folder: service, path: style.path };
  const ownPath = [...service.files.keys()].find((file) => comparable(filePath).endsWith(comparable(file)));
  if (ownPath) return { folder: service, path: ownPath };
  const elsewhere = findThemeStyle(catalog.themes.values(), filePath);
  if (elsewhere) recordRead('definition', elsewhere.folder.id);
  return elsewhere;
}
