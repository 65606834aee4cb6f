import type { SourceDefinition } from '@/lib/definitions/catalog';
import {
  asText,
  type FieldDefinition,
  type Fields,
  type FieldValue,
  fieldValue,
  formatValue,
  hasParts,
  isHiddenEntry,
  isMarkup,
  textOfValue,
} from '@/lib/definitions/fields';
import { resolveLinks } from '@/lib/features/publishing';
import { type SourceContext, stateOptions } from '@/lib/features/sources';
import type { InterfaceRequest } from './request';
import { attachFiles } from './row-files';
import { attachReferences } from './row-references';
import type { Row } from './views';

/**
 * Gives rows the `values` of their `data`, where a relation has not given them a name already, and looks up what those
 * point at. Returns the item behind each friendly URL in their rich texts.
 */
export async function presentValues(
  request: InterfaceRequest,
  context: SourceContext,
  source: Pick<SourceDefinition, 'storage'>,
  fields: FieldDefinition[],
  rows: Row[],
): Promise<Map<string, string>> {
  const leafFields = fields.filter((field) => !hasParts(field));
  for (const field of leafFields) {
    const format = formatterFor(field, context);
    for (const { values, data = {} } of rows) {
      if (!Object.hasOwn(values, field.id)) values[field.id] = format(fieldValue(data, field.id));
    }
  }
  if (source.storage === 'portal') await attachFiles(context, leafFields, rows);
  await attachReferences(request, context, leafFields, rows);
  const linkedIds = await resolveOwnLinks(request, leafFields, rows);

  for (const field of fields.filter(({ type }) => type.memberCount && !type.listsItems)) {
    for (const row of rows) row.parts = { ...row.parts, [field.id]: partRows(field, row) };
    const parts = rows.flatMap((row) => row.parts?.[field.id] ?? []);
    const linkedInParts = await presentValues(request, context, source, field.members, parts);
    for (const [href, id] of linkedInParts) linkedIds.set(href, id);
    for (const row of rows) row.values[field.id] = summaryOf(field, row.parts?.[field.id] ?? []);
  }
  return linkedIds;
}

function formatterFor(field: FieldDefinition, context: SourceContext): (value: FieldValue) => string {
  const regional = { ...context, locale: context.language };
  const isState = field.id === 'workflowState' && field.origin === 'implicit';
  const options = isState ? stateOptions(context.flow(), context.language) : field.options;
  return (value) => {
    if (options.length === 0 || isMarkup(field) || value === null) return formatValue(field, value, regional);
    const chosen = asText(value)
      .split(',')
      .map((choice) => options.find((option) => option.value === choice));
    if (!chosen.every((option) => option !== undefined)) return formatValue(field, value, regional);
    return chosen.map(({ text }) => context.localize(text)).join(', ');
  };
}

/** Entries have a row each, and the members of a group share one. */
function partRows(field: FieldDefinition, { id, data = {} }: Row): Row[] {
  const value = fieldValue(data, field.id);
  const parts = value === null ? [] : (field.type.parts?.(value, field) ?? []);
  const shown = parts.filter((part) => !isHiddenEntry(field, part.value));
  const rows: Fields[] = [];
  for (const [position, { key, field: member, value: memberValue }] of shown.entries()) {
    const index = typeof key === 'number' ? position : 0;
    rows[index] = { ...rows[index], [member.id]: memberValue };
  }
  return rows.map((values) => ({ id, data: values, values: {} }));
}

/** A list or a group in one line of plain text, as a table's cell shows it. */
function summaryOf({ members }: FieldDefinition, parts: Row[]): string {
  function textOf(member: FieldDefinition, { values, files }: Row): string {
    const shown = values[member.id] ?? '';
    if (isMarkup(member)) return textOfValue(member, shown);
    return files?.[member.id]?.map(({ name }) => name).join(', ') ?? shown;
  }
  const shownMembers = members.filter(({ display }) => display);
  const texts = parts.flatMap((part) => shownMembers.map((member) => textOf(member, part)));
  return texts.filter(Boolean).join(', ');
}

async function resolveOwnLinks(
  { page, locale }: InterfaceRequest,
  fields: FieldDefinition[],
  rows: Row[],
): Promise<Map<string, string>> {
  if (!page) return new Map();
  const textIds = fields.filter(isMarkup).map(({ id }) => id);
  const addressIds = fields.filter(({ type }) => type.appearance === 'link').map(({ id }) => id);
  const valuesOf = (ids: string[]): string[] => rows.flatMap(({ values }) => ids.map((id) => values[id] ?? ''));
  const linking = { texts: valuesOf(textIds), addresses: valuesOf(addressIds) };
  const { resolve, resolveAddress, itemIds } = await resolveLinks(page, linking, locale);
  for (const { values } of rows) {
    for (const id of textIds) values[id] = resolve(values[id] ?? '');
    for (const id of addressIds) values[id] = resolveAddress(values[id] ?? '');
  }
  return itemIds;
}
