// An item is found by the names of its categories, and counted under each of them and under those above.
import { type Actor, ALL_USERS, type Change, type Db, GUEST, REGISTERED_USERS } from '@/lib/base/platform';
import { type Catalog, loadCatalog, type SourceDefinition } from '@/lib/definitions/catalog';
import type { ItemDocument } from '@/lib/definitions/extensions';
import { asText, type FieldDefinition, leavesOf } from '@/lib/definitions/fields';
import { can } from '@/lib/model/access';
import {
  type Category,
  categoryRepositories,
  findCategories,
  findMentioning,
  holdsCategories,
  idOfItemKey,
  type Item,
  PUBLISHED_OR_LATEST,
  visible,
  withSubcategories,
} from '@/lib/model/content';
import { loadStructure, localesOf, type Structure } from '@/lib/model/structure';

const categoryFieldsOf = ({ allFields }: SourceDefinition): FieldDefinition[] =>
  allFields.filter(({ type }) => type.listsItems === 'categories');

const ANY_USER: Actor = { kind: 'user', id: '', login: '', name: '', principalIds: [ALL_USERS, REGISTERED_USERS] };

/**
 * The trees whose names an instance's documents hold. A snippet must not tell guests, or all who are signed in, those of a
 * tree that is closed to them.
 */
export function namedTreeIds(structure: Structure, serviceInstanceId: string, sources: SourceDefinition[]): string[] {
  if (sources.flatMap(categoryFieldsOf).length === 0) return [];
  const readers = [GUEST, ANY_USER].filter((actor) => can({ actor, structure }, 'VIEW', serviceInstanceId));
  const treeIds = categoryRepositories(structure, serviceInstanceId).map(({ id }) => id);
  return treeIds.filter((id) => readers.every((actor) => can({ actor, structure }, 'VIEW', id)));
}

/** Returns a function that adds an item's categories to its document. It reads each tree once. */
export function categoryIndexer(reader: {
  db: Db;
  structure: Structure;
  catalog: Catalog;
}): (document: ItemDocument, item: Item, source: SourceDefinition) => Promise<void> {
  const { structure } = reader;
  const view = { ...visible({ actor: GUEST, structure }), allows: () => true };
  const trees = new Map<string, Category[]>();

  return async (document, { fields, serviceInstanceId, locale }, source) => {
    const ids = leavesOf(categoryFieldsOf(source), fields).map(({ value }) => asText(value));
    if (ids.length === 0) return;
    const key = `${serviceInstanceId} ${locale}`;
    const repositories = categoryRepositories(structure, serviceInstanceId);
    const tree = trees.get(key) ?? (await findCategories({ ...reader, view }, repositories, locale));
    trees.set(key, tree);
    const filed = tree.filter(({ id }) => ids.includes(id));
    document.topics.push(...filed.flatMap(({ lineage }) => lineage.map(({ id }) => id)));
    const namedIds = namedTreeIds(structure, serviceInstanceId, [source]);
    const named = filed.filter((category) => namedIds.includes(category.serviceInstanceId));
    const names = new Set(named.flatMap(({ lineage }) => lineage.map(({ name }) => name)));
    document.passages.push({ text: [...names].join(' · ') });
  };
}

/** The items whose documents are out of date because a category of theirs, or one above it, has changed. */
export async function itemsOfChangedCategories(db: Db, allChanges: Change[]): Promise<string[]> {
  const changes = allChanges.filter(({ entity, isPublic = true }) => entity === 'content' && isPublic);
  if (changes.length === 0) return [];
  const catalog = await loadCatalog();
  const categorized = [...catalog.services.values()].filter(({ sources }) =>
    sources.some((source) => categoryFieldsOf(source).length > 0),
  );
  if (categorized.length === 0) return [];

  const structure = await loadStructure(db);
  const { serviceInstances } = structure.rows;
  const instanceOf = ({ details }: Change): unknown => (details as Partial<Item> | undefined)?.serviceInstanceId;
  const categoryIds: string[] = [];
  for (const repository of serviceInstances.filter(holdsCategories)) {
    const own = changes.filter((change) => instanceOf(change) === repository.id);
    if (own.length === 0) continue;
    const changedIds = own.map(({ entityId }) => idOfItemKey(entityId));
    const [locale] = localesOf(structure.websiteOf(repository.channelId));
    const tree = await findCategories({ db, structure, catalog, view: PUBLISHED_OR_LATEST }, [repository], locale);
    // The tree no longer leads from a deleted category to its children, which still name it.
    const children = await findMentioning(db, changedIds, [repository.id]);
    categoryIds.push(...withSubcategories(tree, [...changedIds, ...children.map(({ id }) => id)]));
  }
  const instanceIds = serviceInstances
    .filter(({ serviceId }) => categorized.some(({ id }) => id === serviceId))
    .map(({ id }) => id);
  const filed = await findMentioning(db, categoryIds, instanceIds);
  return filed.map(({ id }) => id);
}
