// The categories that `<categorization>` files items under. Each is an item, and may name the one above it.
import { message } from '@/lib/base/language';
import { type Db, groupBy, invalid } from '@/lib/base/platform';
import { type Catalog, loadCatalog } from '@/lib/definitions/catalog';
import { asText, fieldValue } from '@/lib/definitions/fields';
import { loadStructure, localesOf, type ServiceInstance, type Structure } from '@/lib/model/structure';
import { sourceOfItem } from './announce-items';
import type { Collection } from './collection';
import { findInLocales, firstOfEach } from './find-in-locales';
import { type Item, textOfRole } from './item';
import { LATEST, type View } from './visibility';

const TREE_SERVICE = 'lumis.service.categorization';
const FLAT_SERVICE = 'lumis.service.category';
const PARENT_FIELD = 'parentTermContentId';

/** The property of a service instance that holds LumisXP's dependency of this type. */
const CATEGORY_REPOSITORY = 'categorization_repository';

export interface Category {
  id: string;
  serviceInstanceId: string;
  isLive: boolean;
  /** From the top of its tree down to itself. */
  lineage: { id: string; name: string }[];
}

interface Reader {
  db: Db;
  view: View;
  structure: Structure;
  catalog: Catalog;
}

export const holdsCategories = ({ serviceId }: ServiceInstance): boolean =>
  serviceId === TREE_SERVICE || serviceId === FLAT_SERVICE;

export const isCategoryParent = (serviceId: string, fieldId: string): boolean =>
  serviceId === TREE_SERVICE && fieldId === PARENT_FIELD;

export const pathOfCategory = ({ lineage }: Category): string => lineage.map(({ name }) => name).join(' › ');

/** Those that the instance names, or else all of its website. */
export function categoryRepositories(structure: Structure, serviceInstanceId: string): ServiceInstance[] {
  const { properties } = structure.serviceInstance(serviceInstanceId);
  const namedIds = (properties[CATEGORY_REPOSITORY] ?? []).map((id) => id.toUpperCase());
  const named = structure.rows.serviceInstances.filter((each) => namedIds.includes(each.id) && holdsCategories(each));
  const beside = [TREE_SERVICE, FLAT_SERVICE].flatMap((id) => structure.instancesBeside(serviceInstanceId, id));
  return named.length > 0 ? named : beside;
}

const parentIdOf = ({ fields }: Item): string => asText(fieldValue(fields, PARENT_FIELD));

/** One whose parent is missing stands at the top. So does one of a circle, which an import can bring. */
function inTreeOrder(items: Item[], nameOf: (item: Item) => string): Category[] {
  const ids = new Set(items.map(({ id }) => id));
  const children = groupBy(items, parentIdOf);
  const placed = new Map<string, Category>();
  function place(item: Item, above: Category['lineage']): void {
    const { id, serviceInstanceId, isLive } = item;
    if (placed.has(id)) return;
    const lineage = [...above, { id, name: nameOf(item) }];
    placed.set(id, { id, serviceInstanceId, isLive, lineage });
    for (const child of children.get(id) ?? []) place(child, lineage);
  }
  const tops = items.filter((item) => !ids.has(parentIdOf(item)));
  for (const item of [...tops, ...items]) place(item, []);
  return [...placed.values()];
}

/** All that the view has, each followed by those below it. One that is not translated has its default name. */
export async function findCategories(
  reader: Reader,
  repositories: ServiceInstance[],
  locale: string,
): Promise<Category[]> {
  const { db, view, structure } = reader;
  function nameOf(item: Item): string {
    const source = sourceOfItem(reader, item);
    return source ? textOfRole(item, source, 'isPrimaryName') : '';
  }
  const trees: Category[][] = [];
  for (const { id, channelId } of repositories) {
    const [defaultLocale] = localesOf(structure.websiteOf(channelId));
    const items = firstOfEach(await findInLocales(db, { view, serviceInstanceId: id }, [locale, defaultLocale]));
    const names = new Map(items.map((item) => [item, nameOf(item)]));
    const nameIn = (item: Item): string => names.get(item) ?? '';
    items.sort((a, b) => nameIn(a).localeCompare(nameIn(b)));
    trees.push(inTreeOrder(items, nameIn));
  }
  return trees.flat();
}

/** These ids, and those of all categories below them. */
export function withSubcategories(categories: Category[], ids: string[]): string[] {
  const below = categories.filter(({ lineage }) => lineage.some(({ id }) => ids.includes(id)));
  return [...new Set([...ids, ...below.map(({ id }) => id)])];
}

/** A category goes below one of its own tree, and not below itself. */
export async function checkCategoryParent(db: Db, collection: Collection, item: Item, before?: Item): Promise<void> {
  const { instance } = collection;
  const parentId = parentIdOf(item);
  if (instance.serviceId !== TREE_SERVICE || !parentId || (before && parentIdOf(before) === parentId)) return;
  const reader = { db, view: LATEST, structure: await loadStructure(db), catalog: await loadCatalog() };
  const categories = await findCategories(reader, [instance], item.locale);
  const parent = categories.find(({ id }) => id === parentId);
  if (parent && !parent.lineage.some(({ id }) => id === item.id)) return;
  const problem = parent ? message('category_below_itself') : message('wrong_reference');
  throw invalid({ [PARENT_FIELD]: problem }, { [PARENT_FIELD]: collection.localize('STR_PARENT_CATEGORY') });
}
