import { filtersIn, type SourceDefinition } from '@/lib/definitions/catalog';
import { type Category, categoryRepositories, findCategories } from '@/lib/model/content';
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
