import { type FilterDefinition, filtersIn, type SourceDefinition } from '@/lib/definitions/catalog';
import type { Option } from '@/lib/definitions/fields';
import { type Category, categoryRepositories, findCategories, itemRows } from '@/lib/model/content';
import { rowsLocale } from './portal-table';
import type { SourceContext } from './types';

/** The tree that a filter by a category needs, to match those below it too. Undefined where no such filter is set. */
export async function categoriesToFilterBy(
  context: SourceContext,
  source: SourceDefinition,
): Promise<Category[] | undefined> {
  const { structure, serviceInstanceId, parameters, locale } = context;
  const fieldIds = source.allFields.filter(({ type }) => type.listsItems === 'categories').map(({ id }) => id);
  const isSet = filtersIn(source.filters).some(
    ({ fieldId, value, defaultValue, parameter }) =>
      fieldIds.includes(fieldId) && (value ?? defaultValue ?? (parameter && parameters.get(parameter))),
  );
  return isSet ? findCategories(context, categoryRepositories(structure, serviceInstanceId), locale) : undefined;
}

/** Those of a filter's categories that an item is in or below, and the one that is chosen. */
export async function categoriesInUse(
  context: SourceContext,
  source: SourceDefinition,
  { fieldId, parameter = '' }: FilterDefinition,
  options: Option[],
): Promise<Option[]> {
  const { db, view, structure, serviceInstanceId, parameters, locale } = context;
  if (options.length === 0 || source.storage !== 'portal') return options;
  const rows = itemRows({ view, serviceInstanceId, sourceId: source.id, locale: rowsLocale(context, source) });
  const used = await db.$queryRaw<{ id: string }[]>`
    SELECT DISTINCT jsonb_array_elements_text(t.fields -> ${fieldId}::text) AS id FROM (${rows}) t
    WHERE jsonb_typeof(t.fields -> ${fieldId}::text) = 'array'`;
  const usedIds = new Set(used.map(({ id }) => id));
  const categories = await findCategories(context, categoryRepositories(structure, serviceInstanceId), locale);
  const lineages = categories.filter(({ id }) => usedIds.has(id)).flatMap(({ lineage }) => lineage);
  const offeredIds = new Set([...lineages.map(({ id }) => id), parameters.get(parameter)]);
  return options.filter(({ value }) => offeredIds.has(value));
}
