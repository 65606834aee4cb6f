import { setTimeout as sleep } from 'node:timers/promises';
import type { Db } from '@/lib/base/platform';
import { DEVICE_PARAMETER, ITEM_PARAMETER, RETURN_PARAMETER, SCREEN_PARAMETER } from '@/lib/base/routing';
import { type Catalog, filtersIn, loadCatalog, type ServiceDefinition, withOverrides } from '@/lib/definitions/catalog';
import { loadStructure, type Structure } from '@/lib/model/structure';
import { interfaceOf } from '@/lib/model/urls';

const LONGEST_WAIT_MS = 2000;

let cached: { structure?: Structure; catalog?: Catalog; names: string[] } = { names: [] };

/** The names of all request parameters that a layout file reads, or a filter or style of a service that is on a page. */
export async function declaredParameters(db: Db): Promise<Set<string>> {
  const catalog = await loadCatalog();
  // Cached pages are served while the database is away, so that must neither fail nor hang here.
  const loading = loadStructure(db).catch(() => undefined);
  const timeouts = cached.structure ? [sleep(LONGEST_WAIT_MS, undefined, { ref: false })] : [];
  const structure = await Promise.race([loading, ...timeouts]);
  if (structure && (structure !== cached.structure || catalog !== cached.catalog)) {
    cached = { structure, catalog, names: [...new Set(parametersOfInstances(structure, catalog))] };
  }
  return new Set([
    ITEM_PARAMETER,
    RETURN_PARAMETER,
    SCREEN_PARAMETER,
    DEVICE_PARAMETER,
    ...cached.names,
    ...[...catalog.themes.values()].flatMap(({ parameters }) => parameters),
    ...[...catalog.services.values()].flatMap(parametersOfBlocks),
  ]);
}

/** A service's block may be on any page, though the service is on none. */
function parametersOfBlocks({ blocks, views }: ServiceDefinition): string[] {
  return blocks.flatMap(({ view = '' }) => views?.byPath.get(view)?.parameters ?? []);
}

function parametersOfInstances(structure: Structure, catalog: Catalog): string[] {
  return structure.rows.interfaceInstances.flatMap((placed) => {
    const sources = interfaceOf(structure, catalog, placed)?.sources ?? [];
    const service = catalog.services.get(structure.serviceInstance(placed.serviceInstanceId).serviceId);
    try {
      return sources
        .flatMap((source, index) => filtersIn(withOverrides(source, index === 0, placed.properties).filters))
        .flatMap(({ parameter }) => parameter ?? [])
        .concat(service?.parameters ?? []);
    } catch {
      // The interface reports a broken override itself, and shows nothing.
      return [];
    }
  });
}
