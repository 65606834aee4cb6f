// What the picker of related items and categories offers, and how it names what has been chosen.
import { z } from 'zod';
import { containsText } from '@/lib/base/language';
import { anyBranchOf, type Db, defineOperation, groupBy, idSchema, notFound } from '@/lib/base/platform';
import { type Catalog, fieldWithRole, loadCatalog } from '@/lib/definitions/catalog';
import { type FieldDefinition, MAX_ENTRIES } from '@/lib/definitions/fields';
import {
  categoryRepositories,
  findCategories,
  findIdsByTitle,
  findItems,
  holdsCategories,
  pathOfCategory,
  referenceTargets,
  sourceOfItem,
  textOfRole,
  type View,
  viewFor,
} from '@/lib/model/content';
import { loadStructure, localeSchema, localesOf, type Structure, textsIn } from '@/lib/model/structure';

const MAX_ITEMS = 20;
const MAX_CATEGORIES = 100;
const MAX_WORDS = 10;

export interface ItemChoice {
  id: string;
  name: string;
  /** Where it is kept. */
  place?: string;
  /** Otherwise visitors do not get it. */
  isLive: boolean;
}

interface Chooser {
  db: Db;
  view: View;
  structure: Structure;
  catalog: Catalog;
  serviceInstanceId: string;
  locale: string;
}

function placeOf({ structure, locale }: Chooser, serviceInstanceId: string): string {
  const { name, channelId } = structure.serviceInstance(serviceInstanceId);
  return [...new Set([name, textsIn(structure.channel(channelId), locale).name])].join(' · ');
}

async function allCategories(chooser: Chooser): Promise<ItemChoice[]> {
  const repositories = categoryRepositories(chooser.structure, chooser.serviceInstanceId);
  const categories = await findCategories(chooser, repositories, chooser.locale);
  return categories.map((category) => ({
    id: category.id,
    name: pathOfCategory(category),
    place: repositories.length > 1 ? placeOf(chooser, category.serviceInstanceId) : undefined,
    isLive: category.isLive,
  }));
}

async function describeItems(chooser: Chooser, ids: string[]): Promise<ItemChoice[]> {
  const { db, view, structure, serviceInstanceId } = chooser;
  const { channelId } = structure.serviceInstance(serviceInstanceId);
  const locales = [chooser.locale, ...localesOf(structure.websiteOf(channelId))];
  const translationsById = groupBy(await findItems(db, { view, ids }), ({ id }) => id);
  return ids.flatMap((id) => {
    const translations = translationsById.get(id) ?? [];
    const [item = translations[0]] = locales.flatMap((wanted) =>
      translations.filter(({ locale }) => locale === wanted),
    );
    const source = item && sourceOfItem(chooser, item);
    if (!source?.isContent || !item) return [];
    const place = placeOf(chooser, item.serviceInstanceId);
    return { id, name: textOfRole(item, source, 'isPrimaryName') || place, place, isLive: item.isLive };
  });
}

/** Those of the ids that the view has. */
export async function describeChoices(chooser: Chooser, list: FieldDefinition, ids: string[]): Promise<ItemChoice[]> {
  if (ids.length === 0) return [];
  if (list.type.listsItems !== 'categories') return describeItems(chooser, ids);
  const categories = await allCategories(chooser);
  return categories.filter(({ id }) => ids.includes(id));
}

export const searchChoices = defineOperation({
  name: 'contents:choices',
  summary: 'Find the items or the categories that a list of references can name, by their titles',
  permission: 'EDIT_SERVICE_INSTANCE_CONTENT',
  on: ({ id }) => anyBranchOf(id),
  kind: 'read',
  input: z.object({
    id: idSchema,
    sourceId: z.string(),
    fieldId: z.string(),
    locale: localeSchema,
    q: z.string().max(500).default(''),
    exceptIds: z
      .array(z.string())
      .max(MAX_ENTRIES + 1)
      .default([]),
  }),
  async handler({ db, actor }, { id, sourceId, fieldId, locale, q, exceptIds }): Promise<{ items: ItemChoice[] }> {
    const viewer = { actor, structure: await loadStructure(db), catalog: await loadCatalog() };
    const chooser = { ...viewer, db, locale, view: viewFor(viewer), serviceInstanceId: id };
    const list = sourceOfItem(viewer, { serviceInstanceId: id, sourceId })?.allFields.find(
      (field) => field.id === fieldId,
    );
    const [entry] = list?.members ?? [];
    if (!list || !entry?.type.namesItem) throw notFound('field', fieldId);
    const words = q.split(/\s+/).filter(Boolean).slice(0, MAX_WORDS);

    if (list.type.listsItems === 'categories') {
      const categories = await allCategories(chooser);
      const matching = categories.filter(({ name }) => words.every((word) => containsText(name, word)));
      return { items: matching.filter((category) => !exceptIds.includes(category.id)).slice(0, MAX_CATEGORIES) };
    }
    // Categories have a picker of their own.
    const isOffered = (instanceId: string): boolean =>
      !entry.target?.among ||
      entry.target.among === 'categories' ||
      !holdsCategories(viewer.structure.serviceInstance(instanceId));
    const titleFields = referenceTargets(viewer, id, entry).flatMap(({ source, instanceIds }) =>
      instanceIds.filter(isOffered).map((serviceInstanceId) => ({
        serviceInstanceId,
        sourceId: source.id,
        fieldId: fieldWithRole(source, 'isPrimaryName')?.id,
      })),
    );
    const ids = await findIdsByTitle(db, chooser.view, titleFields, { words, exceptIds, limit: MAX_ITEMS });
    return { items: await describeItems(chooser, ids) };
  },
});
