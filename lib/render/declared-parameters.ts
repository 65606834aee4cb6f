import { filtersIn, loadCatalog, withOverrides, type Catalog } from '@/lib/definitions';
import type { Db } from '@/lib/platform';
import { DEVICE_PARAMETER, ITEM_PARAMETER, RETURN_PARAMETER } from '@/lib/routing';
import { loadStructure, type Structure } from '@/lib/structure';
import { interfaceOf } from '@/lib/urls';

const ofInstances = new WeakMap<Structure, string[]>();
let lastKnown: string[] = [];

/** The names of all request parameters that any filter, style or layout file reads. */
export async function declaredParameters(db: Db): Promise<Set<string>> {
  const catalog = await loadCatalog();
  // Cached pages are served while the database is away, so that must not fail here.
  const structure = await loadStructure(db).catch(() => undefined);
  if (structure)
    ofInstances.set(structure, (lastKnown = ofInstances.get(structure) ?? parametersOfInstances(structure, catalog)));
  return new Set([
    ITEM_PARAMETER,
    RETURN_PARAMETER,
    DEVICE_PARAMETER,
    ...lastKnown,
    ...[...catalog.services.values(), ...catalog.themes.values()].flatMap(({ parameters }) => parameters),
  ]);
}

function parametersOfInstances(structure: Structure, catalog: Catalog): string[] {
  return structure.rows.interfaceInstances.flatMap((placed) => {
    const sources = interfaceOf(structure, catalog, placed)?.sources ?? [];
    try {
      return sources
        .flatMap((source, index) => filtersIn(withOverrides(source, index === 0, placed.properties).filters))
        .flatMap(({ parameter }) => parameter ?? []);
    } catch {
      // The interface reports a broken override itself, and shows nothing.
      return [];
    }
  });
}
