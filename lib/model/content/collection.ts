import { message } from '@/lib/base/language';
import { type Branch, conflict, type Context, invalid, notFound, userIdOf } from '@/lib/base/platform';
import { loadCatalog, localize, type ServiceDefinition, type SourceDefinition } from '@/lib/definitions/catalog';
import { can } from '@/lib/model/access';
import { loadStructure, localesOf, type ServiceInstance } from '@/lib/model/structure';
import { branchesOf, branchOf, confine, parentsTouched } from './branches';
import { findItems } from './find-items';
import type { Item } from './item';
import { findPlaces, placeIn } from './places';
import type { ValidationContext } from './validate-fields';
import { LATEST } from './visibility';
import { Flow } from './workflow';

/** One source of a service instance, as a place that holds items. */
export interface Collection extends ValidationContext {
  instance: ServiceInstance;
  service: ServiceDefinition;
  source: SourceDefinition;
  /** The locales of its website; the first is the default, and the only one of plain rows. */
  locales: [string, ...string[]];
  flow: Flow;
  /** Whether the actor may move the published pointer. Plain rows have no drafts, so whoever may write them may. */
  canPublish: boolean;
}

/**
 * @param sourceId by default, the first source that the portal stores
 * @param branch the place in it whose grants count
 */
export async function openCollection(
  { db, actor }: Pick<Context, 'db' | 'actor'>,
  serviceInstanceId: string,
  sourceId?: string,
  branch?: Branch,
): Promise<Collection> {
  const structure = await loadStructure(db);
  const instance = structure.serviceInstance(serviceInstanceId);
  const catalog = await loadCatalog();
  const service = catalog.services.get(instance.serviceId);
  if (!service) throw conflict(message('service_not_installed', { service: instance.serviceId, name: instance.name }));
  const source = service.sources.find(({ id, storage }) => storage === 'portal' && id === (sourceId ?? id));
  if (!source) {
    throw conflict(
      sourceId
        ? message('source_holds_no_content', { name: instance.name, service: service.id, source: sourceId })
        : message('instance_holds_no_content', { name: instance.name, service: service.id }),
    );
  }
  const website = structure.websiteOf(instance.channelId);
  const flow = new Flow({ actor, structure, catalog, branch }, instance);
  return {
    flow,
    instance,
    service,
    source,
    serviceInstanceId,
    userId: () => userIdOf(actor),
    canPublish: !source.isContent || flow.canPublish,
    locales: source.isContent ? localesOf(website) : [localesOf(website)[0]],
    timeZone: website?.timeZone ?? 'UTC',
    localize: (key) => localize(key, 'en_US', service.strings, catalog.strings),
  };
}

/** The latest version in a locale or, if none is named, in the first of its website's locales that the item has. */
export async function openItem(
  context: Pick<Context, 'db' | 'actor'>,
  id: string,
  locale?: string,
): Promise<{ latest: Item; collection: Collection }> {
  const translations = await findItems(context.db, { view: LATEST, ids: [id], locale });
  const [first] = translations;
  if (!first) throw notFound('content', locale ? `${id}" in "${locale}` : id);
  const structure = await loadStructure(context.db);
  const branch = await branchOf(context.db, structure, first);
  confine({ actor: context.actor, structure }, branch);
  const collection = await openCollection(context, first.serviceInstanceId, first.sourceId, branch);
  const inOrderOfLocales = collection.locales.flatMap((websiteLocale) =>
    translations.filter((item) => item.locale === websiteLocale),
  );
  return { latest: inOrderOfLocales[0] ?? first, collection };
}

/**
 * The collection with the rights that count for one save: those of the place, among all that it touches, where the actor
 * may do least. Refuses whoever is confined to other branches.
 */
export async function collectionForSave(
  context: Pick<Context, 'db' | 'actor'>,
  collection: Collection,
  edit: { id?: string; fields?: Record<string, unknown>; base?: Item['fields'] },
  latest?: Item,
): Promise<Collection> {
  const { db, actor } = context;
  const { instance, source, serviceInstanceId } = collection;
  if (instance.branchGrants.length === 0) return collection;
  const id = latest?.id ?? edit.id;
  const page = id ? (await findPlaces(db, [id])).get(id) : undefined;
  const fields = { ...(edit.base ?? latest?.fields), ...edit.fields } as Item['fields'];
  const wanted = placeIn(fields);
  const parent = { id: source.isPageTree ? wanted.parentContentId : null, serviceInstanceId };
  // A new translation stays where its page is, whatever it says.
  const touched = page ? [page, ...(latest ? parentsTouched(page, wanted) : [])] : [parent];
  // Which page its channel opens with concerns the whole tree.
  const wasPrimary = Boolean((latest?.fields ?? edit.base)?.primaryContent);
  if (Boolean(fields.primaryContent) !== wasPrimary) touched.push({ id: null, serviceInstanceId });

  const viewer = { actor, structure: await loadStructure(db) };
  const branches = touched.map(await branchesOf(db, viewer.structure, touched));
  for (const branch of branches) confine(viewer, branch);
  const strictest = branches.find((branch) => !can(viewer, 'PUBLISH_SERVICE_INSTANCE_CONTENT', branch)) ?? branches[0];
  const { flow, canPublish } = await openCollection(context, serviceInstanceId, source.id, strictest);
  return { ...collection, flow, canPublish };
}

export function checkVersion(latest: Item, version: number): void {
  if (latest.version !== version) {
    throw conflict(message('stale_version', { kind: 'item', current: latest.version, expected: version }));
  }
}

export function checkLocale({ locales, source }: Collection, locale = locales[0]): string {
  if (locales.includes(locale)) return locale;
  const problem = message(source.isContent ? 'unknown_locale' : 'unknown_locale_for_rows', {
    locale,
    locales: locales.join(', '),
  });
  throw invalid({ locale: problem });
}
