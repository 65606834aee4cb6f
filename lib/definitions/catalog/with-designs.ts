import { groupBy } from '@/lib/base/platform';
import type { Catalog } from './catalog-types';
import { parametersIn, versionOf } from './read-folder';
import type { FolderDefinition, ServiceDefinition } from './types';

/** A style or layout file that was edited in the admin. */
export interface Design {
  folderId: string;
  /** In a service's folder, or in a theme's `www`. */
  path: string;
  text: string;
  /** With the next two: for a style that the folder does not declare. */
  styleId: string | null;
  name: string | null;
  interfaceId: string | null;
}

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
      const layouts = new Map(theme.layouts);
      for (const { path, text } of folderDesigns) layouts.set(path, text);
      themes.set(id, { ...withRevision(theme, folderDesigns), layouts });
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

function withStyles(service: ServiceDefinition, designs: Design[]): ServiceDefinition {
  const interfaces = service.interfaces.map((definition) => {
    const added = designs.flatMap(({ styleId: id, name, path, interfaceId }) => {
      if (!id || !name || interfaceId !== definition.id) return [];
      const isDeclared = definition.styles.some((style) => style.id === id);
      return isDeclared ? [] : { id, name, path };
    });
    return { ...definition, styles: [...definition.styles, ...added] };
  });
  return { ...service, interfaces, files: new Map([...service.files, ...asFiles(designs)]) };
}
