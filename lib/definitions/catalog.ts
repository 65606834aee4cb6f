import { posix } from 'node:path';
import { FileTree } from '@/lib/files';
import { errorMessage, log, processWide, readSettings } from '@/lib/platform';
import { readService } from './read-service';
import { readTheme } from './read-theme';
import { readStrings, type Strings } from './strings';
import type { ServiceDefinition, ThemeDefinition } from './types';

export interface Catalog {
  services: Map<string, ServiceDefinition>;
  themes: Map<string, ThemeDefinition>;
  /** The portal's own strings, which every service and theme may use. */
  strings: Strings;
}

const loaded = processWide<{ catalog?: Promise<Catalog>; at: number }>('catalog', () => ({ at: 0 }));

/** The services and themes of the package and of the data folder. The data folder's replace those of the same id. */
export function loadCatalog(): Promise<Catalog> {
  const isOutdated = process.env.NODE_ENV === 'development' && Date.now() - loaded.at > 500;
  if (!loaded.catalog || isOutdated) {
    loaded.catalog = readCatalog();
    loaded.at = Date.now();
  }
  return loaded.catalog;
}

export function builtInFiles(): FileTree {
  return new FileTree(readSettings().home).folder('services');
}

async function readCatalog(): Promise<Catalog> {
  const catalog: Catalog = { services: new Map(), themes: new Map(), strings: await readStrings(builtInFiles()) };
  for (const root of [builtInFiles(), new FileTree(readSettings().dataFolder).folder('services')]) {
    for (const { dir, base } of (await root.list()).map((path) => posix.parse(path))) {
      const [folder, folderId] = [root.folder(dir), dir.replaceAll('/', '.')];
      try {
        if (base === 'servicedefinition.xml') {
          const service = await readService(folder, folderId);
          catalog.services.set(service.id, service);
        } else if (base === 'themedefinition.xml') {
          const theme = await readTheme(folder, folderId);
          catalog.themes.set(theme.id, theme);
        }
      } catch (error) {
        log().error({ folder: folder.base, reason: errorMessage(error) }, 'A definition was not loaded');
      }
    }
  }
  return catalog;
}
