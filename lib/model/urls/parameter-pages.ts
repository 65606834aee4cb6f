// The pages whose paths can hold parameters. A path loses accents and letter case, so only a parameter whose values can be
// listed stands in one. That also keeps the number of such paths finite.
import { createHash } from 'node:crypto';
import { type Context, type Db, groupBy, readState, recordListRead, recordRead, writeState } from '@/lib/base/platform';
import { isFixedParameter } from '@/lib/base/routing';
import { type Catalog, filtersIn, isTrue, type SourceDefinition, withOverrides } from '@/lib/definitions/catalog';
import { PATTERN_PROPERTY } from '@/lib/definitions/extensions';
import { comparedField, type FieldDefinition } from '@/lib/definitions/fields';
import {
  addWebsiteDefaults,
  type Channel,
  channelProperties,
  flatMapChannels,
  type InterfaceInstance,
  type Page,
  pageProperties,
  type PropertyBag,
  type Structure,
  textsIn,
} from '@/lib/model/structure';
import { homePageOf, interfaceOf } from './page-roles';
import { resolvingServices } from './resolver-pipeline';
import { pagesWithOwnPath } from './structure-paths';

/** Followed by a parameter's name: the values that it can have in a path, where no filter tells. */
const VALUES_PROPERTY = 'portico.url.values.';

/** Without it parameters stay in the query, so that the links of a portal from release 1.0.0 keep their form. */
const ENABLED_PROPERTY = 'portico.url.parametersInPath';

const STATE_KEY = 'parameterPages';
const ENTITY = 'parameterPage';
const ALL_PAGES_SCOPE = 'parameterPages';

/** A filter whose field has the parameter's values. */
export interface ValueSource {
  placed: InterfaceInstance;
  source: SourceDefinition;
  field: FieldDefinition;
}

export interface PathParameter {
  name: string;
  declaredValues: string[];
  sources: ValueSource[];
}

export interface ParameterPage {
  /** What owns the path: the page, or the channel whose home page it is. */
  owner: Channel | Page;
  properties: PropertyBag;
  websiteId: string;
  parameters: PathParameter[];
}

/** For a new portal: each website that is made in it has parameters in its paths. */
export function startWithParameterPaths(db: Db): Promise<void> {
  return addWebsiteDefaults(db, { [ENABLED_PROPERTY]: ['true'] });
}

/** It leaves no tags. Whoever finds nothing here calls `recordParameterPages`. */
export function parameterPages(structure: Structure, catalog: Catalog): readonly ParameterPage[] {
  return flatMapChannels({ structure, catalog }, 'parameterPages', (channel) => pagesIn(structure, catalog, channel));
}

/** Notes that the current render depends on how parameters stand in one channel's or page's path, or in any. */
export function recordParameterPages(ownerId?: string): void {
  if (ownerId) recordRead(ENTITY, ownerId);
  else recordListRead(ALL_PAGES_SCOPE);
}

function pagesIn(structure: Structure, catalog: Catalog, channel: Channel): ParameterPage[] {
  const website = structure.websiteOf(channel.id);
  if (!website) return [];
  const home = homePageOf(structure, catalog, channel.id);
  const pages = [...(home ? [home] : []), ...pagesWithOwnPath(structure, catalog, channel.id)];
  return pages.flatMap((page) => {
    const ownProperties = pageProperties(structure, page);
    if (!isTrue(ownProperties[ENABLED_PROPERTY]?.[0])) return [];
    const parameters = parametersOf(structure, catalog, page, ownProperties);
    if (parameters.length === 0) return [];
    const properties = page === home ? channelProperties(structure, channel.id) : ownProperties;
    return { owner: page === home ? channel : page, properties, websiteId: website.id, parameters };
  });
}

function parametersOf(structure: Structure, catalog: Catalog, page: Page, properties: PropertyBag): PathParameter[] {
  const filters = structure.interfacesOn(page.id).flatMap((placed) => choosingFilters(structure, catalog, placed));
  const sourcesByName = groupBy(filters, ({ name }) => name);
  const declaredNames = Object.keys(properties)
    .filter((key) => key.startsWith(VALUES_PROPERTY))
    .map((key) => key.slice(VALUES_PROPERTY.length));
  return [...new Set([...sourcesByName.keys(), ...declaredNames])]
    .filter((name) => name && !isFixedParameter(name))
    .map((name) => ({
      name,
      declaredValues: properties[VALUES_PROPERTY + name] ?? [],
      sources: sourcesByName.get(name) ?? [],
    }));
}

/** The filters of a list that choose among a field's values, as a search for words or a range does not. */
function choosingFilters(
  structure: Structure,
  catalog: Catalog,
  placed: InterfaceInstance,
): (ValueSource & { name: string })[] {
  const definition = interfaceOf(structure, catalog, placed);
  if (!definition || definition.isAdministration || !['list', 'quickList', 'other'].includes(definition.kind)) {
    return [];
  }
  return placedSources(definition.sources, placed).flatMap((source) =>
    filtersIn(source.filters).flatMap(({ parameter, operator, fieldId, required }) => {
      const field = source.allFields.find(({ id }) => id === fieldId);
      if (!parameter || !field || (operator !== 'equal' && operator !== 'in')) return [];
      if (!['text', 'number', 'boolean'].includes(comparedField(field).type.comparesAs)) return [];
      // Of rows that are not content, a value that the list does not show may be a secret, such as a code to look up.
      const isShown = !required && source.fields.some(({ id, display }) => id === field.id && display);
      return source.isContent || isShown || field.options.length > 0 ? { name: parameter, placed, source, field } : [];
    }),
  );
}

function placedSources(sources: SourceDefinition[], { properties }: InterfaceInstance): SourceDefinition[] {
  try {
    return sources.map((source, index) => withOverrides(source, index === 0, properties));
  } catch {
    // The interface reports a broken override itself, and shows nothing.
    return [];
  }
}

/** Announces the pages whose paths with parameters have changed, so that links to them and cached 404s follow. */
export async function announceParameterPages(context: Context, structure: Structure, catalog: Catalog): Promise<void> {
  const stored = await readState(context.db, STATE_KEY);
  const before = JSON.parse(stored ?? '{}') as Record<string, string | undefined>;
  const fingerprints = flatMapChannels({ structure, catalog }, 'parameterFingerprints', (channel) =>
    pagesIn(structure, catalog, channel).map(
      (page) => [page.owner.id, fingerprintOf(structure, catalog, page)] as const,
    ),
  );
  const after = Object.fromEntries(fingerprints);
  const changedIds = Object.keys({ ...before, ...after }).filter((id) => before[id] !== after[id]);
  if (changedIds.length === 0) return;
  await writeState(context.db, STATE_KEY, JSON.stringify(after));
  await context.announce(
    changedIds.map((entityId) => ({ entity: ENTITY, entityId, action: 'changed', scopes: [ALL_PAGES_SCOPE] })),
  );
}

/** A hash of all that its paths are made from, but for the values in rows. */
function fingerprintOf(structure: Structure, catalog: Catalog, page: ParameterPage): string {
  const { owner, properties, parameters, websiteId } = page;
  const nodes = 'channelId' in owner ? [...structure.lineage(owner.channelId), owner] : structure.lineage(owner.id);
  const { locales } = structure.website(websiteId);
  const versionOf = ({ serviceInstanceId }: InterfaceInstance): string | undefined =>
    catalog.services.get(structure.serviceInstance(serviceInstanceId).serviceId)?.version;
  const parts = [
    nodes.map((node) => locales.map((locale) => [textsIn(node, locale).name, textsIn(node, locale).slug])),
    nodes.map((node) => node.properties[PATTERN_PROPERTY]),
    properties[PATTERN_PROPERTY],
    resolvingServices(catalog, properties).map(({ version }) => version),
    parameters.map(({ name, declaredValues, sources }) => [
      name,
      declaredValues,
      sources.map(({ placed, field }) => [placed.serviceInstanceId, versionOf(placed), field.id]),
    ]),
  ];
  return createHash('sha256').update(JSON.stringify(parts)).digest('hex').slice(0, 10);
}
