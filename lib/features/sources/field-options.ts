import { fieldWithRole, type SourceDefinition } from '@/lib/definitions/catalog';
import { asText, type FieldDefinition, type Option, plainField } from '@/lib/definitions/fields';
import {
  categoryRepositories,
  findCategories,
  type Flow,
  isCategoryParent,
  itemRows,
  pathOfCategory,
  referenceTarget,
} from '@/lib/model/content';
import type { ServiceInstance } from '@/lib/model/structure';
import { rowsLocale } from './portal-table';
import { readRows } from './read-rows';
import { lookedUpField, type Related, relatedSource } from './relations';
import type { SourceContext } from './types';

const MAX_OPTIONS = 1000;

/** The values of the implicit field `workflowState`. */
export function stateOptions(flow: Flow, language: string): Option[] {
  const states = [
    ...flow.workflow.states,
    { id: 'scheduled', name: 'STR_STATE_SCHEDULED' },
    { id: 'expired', name: 'STR_STATE_EXPIRED' },
  ];
  return states.map(({ id, name }) => ({ value: id, text: flow.text(name, language) }));
}

async function foldersInUse(
  context: SourceContext,
  source: SourceDefinition,
  { id }: FieldDefinition,
): Promise<Option[]> {
  const { db, view, serviceInstanceId } = context;
  const rows = itemRows({ view, serviceInstanceId, sourceId: source.id, locale: rowsLocale(context, source) });
  const folders = await db.$queryRaw<{ value: string }[]>`
    SELECT DISTINCT (t.fields ->> ${id}::text) COLLATE "und-x-icu" AS value FROM (${rows}) t
    WHERE t.fields ->> ${id}::text <> '' ORDER BY 1 LIMIT ${MAX_OPTIONS}`;
  return folders.map(({ value }) => ({ value, text: value }));
}

/** The choices for a field: its own options, the folders in use, or the rows that it can point at. */
export async function optionsOf(
  context: SourceContext,
  source: SourceDefinition,
  field: FieldDefinition,
): Promise<Option[]> {
  if (field.id === 'workflowState' && field.origin === 'implicit') {
    return stateOptions(context.flow(), context.language);
  }
  // Plain rows are not public, so their folders are not either.
  const holdsContent = source.storage === 'portal' && source.isContent;
  if (holdsContent && field.roles.includes('isFolder') && field.options.length === 0) {
    return foldersInUse(context, source, field);
  }
  if (field.type.namesItem) return referenceOptions(context, field);
  const lookup = field.lookup ?? field.choices;
  const related = lookup && field.origin === 'stored' ? relatedSource(context, source, lookup.relationId) : undefined;
  const keyId = related?.relation.keys.find(({ fieldId }) => fieldId === field.id)?.foreignFieldId;
  const key = related?.source.allFields.find(({ id }) => id === keyId);
  if (!related || !key) return field.options.map(({ value, text }) => ({ value, text: context.localize(text) }));

  return rowOptions(context, related, key, lookedUpField({ ...field, lookup }, related));
}

async function categoryOptions(context: SourceContext, repositories: ServiceInstance[]): Promise<Option[]> {
  const categories = await findCategories(context, repositories, context.locale);
  return categories.map((category) => ({ value: category.id, text: pathOfCategory(category) }));
}

function referenceOptions(context: SourceContext, field: FieldDefinition): Promise<Option[]> | Option[] {
  const { structure, service, serviceInstanceId } = context;
  if (field.target?.among === 'categories') {
    return categoryOptions(context, categoryRepositories(structure, serviceInstanceId));
  }
  if (isCategoryParent(service.id, field.id)) {
    return categoryOptions(context, [structure.serviceInstance(serviceInstanceId)]);
  }
  const target = referenceTarget(context, serviceInstanceId, field);
  if (!target) return [];
  const key = plainField('contentId', 'guid', { origin: 'implicit' });
  return rowOptions(context, target, key, fieldWithRole(target.source, 'isPrimaryName'), target.instanceIds.length > 1);
}

/** The channels that lead to an instance, below the website's own. Several instances may have items of one title. */
function placeOf({ structure }: SourceContext, serviceInstanceId: string): string {
  const { channelId, name } = structure.serviceInstance(serviceInstanceId);
  const channels = structure.lineage(channelId);
  const rootId = structure.websiteOf(channelId)?.rootChannelId;
  const belowRoot = channels.slice(channels.findIndex(({ id }) => id === rootId) + 1);
  return belowRoot.map((channel) => channel.name).join(' › ') || name;
}

async function rowOptions(
  context: SourceContext,
  { source, instanceIds }: Pick<Related, 'source' | 'instanceIds'>,
  key: FieldDefinition,
  label = key,
  namesPlace = false,
): Promise<Option[]> {
  const choices = {
    ...source,
    fields: [key, label],
    relations: [],
    processors: [],
    readData: true,
    orderBy: [{ fieldId: label.id, isDescending: false }],
  };
  const options: Option[] = [];
  for (const serviceInstanceId of instanceIds) {
    const inInstance = { ...context, serviceInstanceId, parameters: new URLSearchParams() };
    const { rows } = await readRows(inInstance, choices, { limit: MAX_OPTIONS });
    const place = namesPlace ? ` (${placeOf(context, serviceInstanceId)})` : '';
    for (const { values } of rows) {
      options.push({ value: asText(values[key.id] ?? null), text: asText(values[label.id] ?? null) + place });
    }
  }
  return options;
}
