import { groupBy } from '@/lib/base/platform';
import type { Catalog } from './catalog-types';
import { parametersIn, versionOf } from './read-folder';
import type { FolderDefinition, ServiceDefinition, StyleDefinition, ThemeDefinition } from './types';
import { isThemeStyle } from './vocabulary';

/** A style or layout file that was edited in the admin. */
export interface Design {
  folderId: string;
  /** In a service's folder or a theme's `www`, or that of a theme's style, which begins with `def/`. */
  path: string;
  text: string;
  /** With the next two: for a style that the folder does not declare. */
  styleId: string | null;
  name: string | null;
  interfaceId: string | null;
}

const REGISTRATIONS = 'lum_registered/';

/** Offers a theme's file as a style of a service. The file stays the theme's, so the design's text is only its path. */
export function registration(
  serviceId: string,
  { id, name, interfaceId }: { id: string; name: string; interfaceId: string },
  filePath: string,
): Design {
  return { folderId: serviceId, path: REGISTRATIONS + id, text: filePath, styleId: id, name, interfaceId };
}

export const isRegistration = ({ path }: Pick<Design, 'path'>): boolean => path.startsWith(REGISTRATIONS);

/** The catalog in which these texts take the place of the folders' own. */
export function withDesigns(catalog: Catalog, designs: Design[]): Catalog {
  const services = new Map(catalog.services);
  const themes = new Map(catalog.themes);
  for (const [id, folderDesigns] of groupBy(designs, ({ folderId }) => folderId)) {
    const service = services.get(id);
    const theme = themes.get(id);
    if (service) {
      services.set(id, withStyles(withRevision(service, folderDesigns), folderDesigns));
    } else if (theme) {
      themes.set(id, withThemeFiles(withRevision(theme, folderDesigns), folderDesigns));
    }
  }
  return { ...catalog, services, themes, withoutDesigns: catalog.withoutDesigns ?? catalog };
}

const asFiles = (designs: Design[]): [string, Buffer][] => designs.map(({ path, text }) => [path, Buffer.from(text)]);

/** With the version and the request parameters that the designs give it. */
function withRevision<Folder extends FolderDefinition>(folder: Folder, designs: Design[]): Folder {
  return {
    ...folder,
    version: versionOf(new Map([['', Buffer.from(folder.version)], ...asFiles(designs)])),
    parameters: [...new Set([...folder.parameters, ...parametersIn(designs.map(({ text }) => text))])],
  };
}

function withThemeFiles(theme: ThemeDefinition, designs: Design[]): ThemeDefinition {
  const styles = designs.filter(({ path }) => isThemeStyle(path));
  const layouts = new Map(theme.layouts);
  // A layout that was edited as HTML may have become a React view since.
  const ofLayouts = designs.filter(({ path }) => !isThemeStyle(path) && !theme.layoutViews.has(path));
  for (const { path, text } of ofLayouts) layouts.set(path, text);
  // Compiled styles are kept for as long as their folder's files are the same object.
  const files = styles.length > 0 ? new Map([...theme.files, ...asFiles(styles)]) : theme.files;
  return { ...theme, layouts, files };
}

function withStyles(service: ServiceDefinition, designs: Design[]): ServiceDefinition {
  const interfaces = service.interfaces.map((definition) => {
    const added = designs.flatMap(({ styleId: id, name, path, text, interfaceId }): StyleDefinition | [] => {
      if (!id || !name || interfaceId !== definition.id) return [];
      const isDeclared = definition.styles.some((style) => style.id === id);
      if (isDeclared) return [];
      return isRegistration({ path }) ? { id, name, path: text, isRegistered: true } : { id, name, path };
    });
    return { ...definition, styles: [...definition.styles, ...added] };
  });
  const edited = designs.filter((design) => !isRegistration(design));
  return { ...service, interfaces, files: new Map([...service.files, ...asFiles(edited)]) };
}
