// Fields of the type `reference`, which name other items.
import { message } from '@/lib/base/language';
import { type Context, type Db, invalid } from '@/lib/base/platform';
import {
  type Catalog,
  fieldWithRole,
  loadCatalog,
  serviceNamed,
  type SourceDefinition,
} from '@/lib/definitions/catalog';
import {
  asText,
  type FieldDefinition,
  type Fields,
  type Leaf,
  leavesOf,
  plainField,
  withMembers,
  withPlacedLeaves,
} from '@/lib/definitions/fields';
import { loadStructure, type Structure } from '@/lib/model/structure';
import { sourceOfItem } from './announce-items';
import { categoryRepositories } from './categories';
import type { Collection } from './collection';
import { findItems, itemKey } from './find-items';
import { currentVersionRows } from './find-versions';
import { type Item, textOfRole } from './item';
import { LATEST, type View, viewFor } from './visibility';

interface Definitions {
  structure: Structure;
  catalog: Catalog;
}

interface Target {
  source: SourceDefinition;
  instanceIds: string[];
}

/** For a reference to one service: the content that it may name, and the instances in the same website that hold it. */
export function referenceTarget(
  { structure, catalog }: Definitions,
  serviceInstanceId: string,
  { target }: Pick<FieldDefinition, 'target'>,
): Target | undefined {
  if (target?.among) return undefined;
  const serviceId = target?.serviceId ?? structure.serviceInstance(serviceInstanceId).serviceId;
  const source = serviceNamed(catalog, serviceId)?.sources.find(
    ({ id, storage, isContent }) => storage === 'portal' && isContent && id === (target?.sourceId ?? id),
  );
  const instanceIds = structure.instancesBeside(serviceInstanceId, serviceId).map(({ id }) => id);
  return source && { source, instanceIds };
}

/** The same for any reference. A website's own settings, such as its menus, are no items to relate to. */
export function referenceTargets(
  definitions: Definitions,
  serviceInstanceId: string,
  field: Pick<FieldDefinition, 'target'>,
): Target[] {
  const { structure, catalog } = definitions;
  const among = field.target?.among;
  if (!among) return [referenceTarget(definitions, serviceInstanceId, field) ?? []].flat();
  const instances =
    among === 'categories'
      ? categoryRepositories(structure, serviceInstanceId)
      : [...catalog.services.values()]
          .filter(({ isAdministratorsOnly, isManagersOnly }) => !isAdministratorsOnly && !isManagersOnly)
          .flatMap(({ id }) => structure.instancesBeside(serviceInstanceId, id));
  return instances.flatMap(({ id, serviceId }) =>
    (serviceNamed(catalog, serviceId)?.sources ?? [])
      .filter((source) => source.storage === 'portal' && source.isContent && fieldWithRole(source, 'isPrimaryName'))
      .map((source) => ({ source, instanceIds: [id] })),
  );
}

function referringLeaves(fields: FieldDefinition[], values: Fields = {}): Leaf[] {
  const referring = fields.filter((field) =>
    withMembers([field]).some(({ type }) => type.namesItem ?? type.placedBlocks),
  );
  return withPlacedLeaves(leavesOf(referring, values)).filter(({ field }) => field.type.namesItem);
}

/** Those that an edit adds. One that was there before may have lost its item since, and does not hold up a save. */
export function addedReferences({ allFields }: SourceDefinition, after: Fields, before?: Fields): Leaf[] {
  const earlierIds = referringLeaves(allFields, before).map(({ value }) => value);
  return referringLeaves(allFields, after).filter(({ value }) => !earlierIds.includes(value));
}

/** Loads the targets of all these references in one query. Returns a function that throws for the invalid ones among any of them. */
export async function referenceCheck(
  { db, actor }: Pick<Context, 'db' | 'actor'>,
  collection: Collection,
  allReferences: Leaf[],
): Promise<(references: Leaf[]) => void> {
  if (allReferences.length === 0) return () => undefined;
  const viewer = { actor, structure: await loadStructure(db), catalog: await loadCatalog() };
  const ids = [...new Set(allReferences.map(({ value }) => asText(value)))];
  const items = await findItems(db, { view: viewFor(viewer), ids }, { fieldIds: [] });
  const itemsById = new Map(items.map((item) => [item.id, item]));

  const targetsByField = new Map<FieldDefinition, Target[]>();

  function isAllowed({ field, value }: Leaf): boolean {
    const item = itemsById.get(asText(value));
    if (!item) return false;
    const targets = targetsByField.get(field) ?? referenceTargets(viewer, collection.instance.id, field);
    targetsByField.set(field, targets);
    return targets.some(
      ({ source, instanceIds }) => item.sourceId === source.id && instanceIds.includes(item.serviceInstanceId),
    );
  }
  return (references) => {
    const broken = references.filter((leaf) => !isAllowed(leaf));
    if (broken.length === 0) return;
    const problems = broken.map(({ path }) => [path, message('wrong_reference')] as const);
    const labels = broken.map((leaf) => [leaf.path, leaf.label((key) => collection.localize(key))] as const);
    throw invalid(Object.fromEntries(problems), Object.fromEntries(labels));
  };
}

/** The titles of those of these items that the view has, each in the first of the locales that it has it in. */
export async function titlesOfItems(
  { db, view, ...definitions }: Definitions & { db: Db; view: View },
  ids: string[],
  locales: string[],
): Promise<Map<string, { title: string; locale: string; item: Item }>> {
  const titles = new Map<string, { title: string; locale: string; item: Item }>();
  for (const locale of new Set(locales)) {
    const missing = [...new Set(ids)].filter((id) => !titles.has(id));
    if (missing.length === 0) break;
    const items = await findItems(db, { view, ids: missing, locale });
    for (const item of items) {
      const source = sourceOfItem(definitions, item);
      // Plain rows are public only through an interface of their own.
      if (source?.isContent) titles.set(item.id, { title: textOfRole(item, source, 'isPrimaryName'), locale, item });
    }
  }
  return titles;
}

/** Whether a block's field may name the item, as one may name a shared block. Only then are all rich texts searched. */
async function suitsBlocks(db: Db, { structure }: Definitions, id: string): Promise<boolean> {
  const [item] = await findItems(db, { view: LATEST, ids: [id] }, { fieldIds: [] });
  const instance = structure.rows.serviceInstances.find((candidate) => candidate.id === item?.serviceInstanceId);
  const blockFields = withMembers([plainField('', 'blocks')]);
  return !!instance && blockFields.some(({ target }) => target?.serviceId === instance.serviceId);
}

/** The keys of the translations whose latest, published or scheduled version refers to an item. */
export async function findReferrers(db: Db, definitions: Definitions, id: string): Promise<string[]> {
  const { structure, catalog } = definitions;
  const mayBePlaced = await suitsBlocks(db, definitions, id);
  const canRefer = ({ allFields }: SourceDefinition): boolean =>
    withMembers(allFields).some(({ type }) => type.namesItem ?? (mayBePlaced && type.placedBlocks));
  const instanceIds = structure.rows.serviceInstances
    .filter(({ serviceId }) => catalog.services.get(serviceId)?.sources.some(canRefer))
    .map((instance) => instance.id);
  if (instanceIds.length === 0) return [];
  const candidates = await db.$queryRaw<Pick<Item, 'id' | 'locale' | 'serviceInstanceId' | 'sourceId' | 'fields'>[]>`
    SELECT "contentId" AS id, locale, "serviceInstanceId", "sourceId", fields FROM (${currentVersionRows()}) v
    WHERE "serviceInstanceId" = ANY(${instanceIds}::text[]) AND strpos(fields::text, ${id}) > 0`;
  const referrers = candidates.filter((item) => {
    const leaves = referringLeaves(sourceOfItem(definitions, item)?.allFields ?? [], item.fields);
    return leaves.some(({ value }) => value === id);
  });
  return [...new Set(referrers.map(itemKey))];
}
