import { englishOnly } from '@/lib/base/language';
import { PorticoError, recordRead } from '@/lib/base/platform';
import { findStyleFile, type StyleDefinition, type StyleFile, type ThemeDefinition } from '@/lib/definitions/catalog';
import { inherited } from '@/lib/model/structure';
import { type InterfaceRequest, type PageRequest, type Placement, placementOf } from './request';

/** The theme of the channel that is being shown. */
export function themeOf({ structure, catalog, website, destination }: PageRequest): ThemeDefinition | undefined {
  const id = inherited(structure, destination?.page.channelId ?? website.rootChannelId, 'theme');
  if (id) recordRead('definition', id);
  return id ? catalog.themes.get(id) : undefined;
}

/** Those of the channel that is being shown and of the channels above it, the nearest first. */
export function themesOf({ structure, catalog, website, destination }: PageRequest): ThemeDefinition[] {
  const lineage = structure.lineage(destination?.page.channelId ?? website.rootChannelId);
  const ids = lineage.flatMap(({ theme }) => theme ?? []).reverse();
  for (const id of ids) recordRead('definition', id);
  return ids.flatMap((id) => catalog.themes.get(id) ?? []);
}

/** The one that its place chose, or else the default of the page's theme, or the interface's. Undefined for the default views. */
export function styleOf(request: Placement & Pick<InterfaceRequest, 'page'>): StyleDefinition | undefined {
  const { styles } = request.definition;
  const themeId = request.page && themeOf(request.page)?.id;
  const chosen = styles.find(({ id }) => id === placementOf(request)?.styleId);
  const ofTheme = styles.find(({ themed }) => themed?.some((file) => file.isDefault && file.themeId === themeId));
  const style = chosen ?? ofTheme ?? styles[0];
  return (style?.path ?? style?.themed) ? style : undefined;
}

/** Undefined for the default views. */
export function styleFileOf(request: InterfaceRequest): StyleFile | undefined {
  const { catalog, page, service } = request;
  const style = styleOf(request);
  if (!style) return undefined;
  const file = findStyleFile(catalog, page ? themesOf(page) : [], service, style);
  if (file) return file;
  const problem = `The style "${style.name}" needs a theme with the file def/${style.path}.`;
  throw new PorticoError(422, englishOnly('invalid_style', problem));
}
