import { message } from '@/lib/base/language';
import { conflict, type Context, type Db, invalid, notFound, userIdOf } from '@/lib/base/platform';
import { loadCatalog, localize, type ServiceDefinition, type SourceDefinition } from '@/lib/definitions/catalog';
import { loadStructure, localesOf, type ServiceInstance } from '@/lib/model/structure';
import { findItems } from './find-items';
import type { Item } from './item';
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

/** @param sourceId by default, the first source that the portal stores */
export async function openCollection(
  { db, actor }: Pick<Context, 'db' | 'actor'>,
  serviceInstanceId: string,
  sourceId?: string,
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
  const flow = new Flow({ actor, structure, catalog }, instance);
  return {
    flow,
    instance,
    service,
    source,
    serviceInstanceId,
    userId: userIdOf(actor),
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
  const collection = await openCollection(context, first.serviceInstanceId, first.sourceId);
  const inOrderOfLocales = collection.locales.flatMap((websiteLocale) =>
    translations.filter((item) => item.locale === websiteLocale),
  );
  return { latest: inOrderOfLocales[0] ?? first, collection };
}

export function checkVersion(latest: Item, version: number): void {
  if (latest.version !== version) {
    throw conflict(message('stale_version', { kind: 'item', current: latest.version, expected: version }));
  }
}

/** What an operation on an item needs its permission on. */
export async function instanceOfItem({ id }: { id: string }, db: Db): Promise<string> {
  const content = await db.content.findUnique({ where: { id } });
  if (!content) throw notFound('content', id);
  return content.serviceInstanceId;
}

export function checkLocale({ locales, source }: Collection, locale = locales[0]): string {
  if (locales.includes(locale)) return locale;
  const problem = message(source.isContent ? 'unknown_locale' : 'unknown_locale_for_rows', {
    locale,
    locales: locales.join(', '),
  });
  throw invalid({ locale: problem });
}
