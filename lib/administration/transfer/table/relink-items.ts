// A file may come after those that name its rows. Where a row then gets another id than they hold, they follow it.
import { type Context, groupBy, isPorticoError } from '@/lib/base/platform';
import { loadCatalog } from '@/lib/definitions/catalog';
import { asText, fieldValue } from '@/lib/definitions/fields';
import { can } from '@/lib/model/access';
import {
  type Collection,
  findItems,
  instancesOfItems,
  type Item,
  itemKey,
  LATEST,
  openCollection,
  type PreparedSave,
  prepareSave,
} from '@/lib/model/content';
import { loadStructure } from '@/lib/model/structure';
import type { Identities } from './identify-rows';
import { pendingIdOf } from './item-names';
import { type Relation, relationsOf, targetInstanceIds } from './relations';

interface Referrer extends Relation {
  serviceInstanceId: string;
  sourceId: string;
  targetIds: string[];
}

/** The fields that can name a collection's rows, in the instances that the actor may edit. */
export async function referrersOf(context: Pick<Context, 'db' | 'actor'>, collection: Collection): Promise<Referrer[]> {
  const catalog = await loadCatalog();
  const structure = await loadStructure(context.db);
  const viewer = { actor: context.actor, structure };
  const isToCollection = ({ target, targetFieldId }: Relation): boolean =>
    !targetFieldId && target.service.id === collection.service.id && target.source.id === collection.source.id;
  const instances = groupBy(structure.rows.serviceInstances, ({ serviceId }) => serviceId);
  const tables = [...catalog.services.values()].flatMap((service) =>
    service.sources.filter(({ storage }) => storage === 'portal').map((source) => ({ service, source })),
  );
  const referrers = tables.flatMap((table) =>
    relationsOf(catalog, table)
      .filter(isToCollection)
      .flatMap((relation) =>
        (instances.get(table.service.id) ?? []).map(({ id }) => {
          const targetIds = targetInstanceIds(structure, id, relation);
          return { ...relation, serviceInstanceId: id, sourceId: table.source.id, targetIds };
        }),
      ),
  );
  return referrers.filter(
    ({ serviceInstanceId, targetIds }) =>
      targetIds.includes(collection.instance.id) && can(viewer, 'EDIT_SERVICE_INSTANCE_CONTENT', serviceInstanceId),
  );
}

/** What was live stays live. An item that no longer passes its own rules is left as it is. */
function relinked(collection: Collection, latest: Item, fields: Record<string, string>): PreparedSave | [] {
  const staysLive = latest.publishedVersion === latest.version && collection.canPublish;
  try {
    return prepareSave(collection, { fields, pointer: staysLive ? 'publish' : undefined }, latest);
  } catch (error) {
    if (!isPorticoError(error)) throw error;
    return [];
  }
}

export async function relinkItems(context: Context, imported: Collection, file: Identities): Promise<PreparedSave[]> {
  const { db } = context;
  const pairs = [...file.idsByName].map(([name, id]) => [pendingIdOf(imported, name), id] as const);
  const newIds = new Map(pairs.filter(([held, id]) => held !== id));
  if (newIds.size === 0) return [];
  const inFile = new Set(file.rows.map(({ id, edit }) => itemKey({ id, locale: edit.locale })));
  const changes = new Map<string, Record<string, string>>();
  const changedIds = new Set<string>();
  for (const { field, serviceInstanceId, sourceId, targetIds } of await referrersOf(context, imported)) {
    const heldBy = ({ fields }: Item): string => asText(fieldValue(fields, field.id));
    const items = await findItems(db, { view: LATEST, serviceInstanceId, sourceId }, { fieldIds: [field.id] });
    const waiting = items.filter((item) => newIds.has(heldBy(item)) && !item.isArchived && !inFile.has(itemKey(item)));
    const owners = await instancesOfItems(db, waiting.map(heldBy));
    for (const item of waiting) {
      const isLinked = targetIds.includes(owners.get(heldBy(item)) ?? '');
      const id = newIds.get(heldBy(item));
      if (isLinked || !id) continue;
      changes.set(itemKey(item), { ...changes.get(itemKey(item)), [field.id]: id });
      changedIds.add(item.id);
    }
  }

  const items = await findItems(db, { view: LATEST, ids: [...changedIds] });
  const collections = new Map<string, Collection>();
  const saves: (PreparedSave | [])[] = [];
  for (const item of items) {
    const { serviceInstanceId, sourceId } = item;
    const key = `${serviceInstanceId} ${sourceId}`;
    const collection = collections.get(key) ?? (await openCollection(context, serviceInstanceId, sourceId));
    collections.set(key, collection);
    const fields = changes.get(itemKey(item));
    if (fields) saves.push(relinked(collection, item, fields));
  }
  return saves.flat();
}
