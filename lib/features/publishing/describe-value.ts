import type { Db } from '@/lib/base/platform';
import type { Catalog } from '@/lib/definitions/catalog';
import {
  asText,
  ENTRY_MARK,
  type FieldDefinition,
  type FieldValue,
  fileIdsOf,
  hasParts,
  holdsFiles,
  isMarkup,
  type Leaf,
  leavesOf,
  type Regional,
  textOfValue,
} from '@/lib/definitions/fields';
import { findItems, sourceOfItem, textOfRole, type View } from '@/lib/model/content';
import { findExactFiles, infoOf } from '@/lib/model/media';
import type { Structure } from '@/lib/model/structure';

export interface Reader extends Regional {
  db: Db;
  structure: Structure;
  catalog: Catalog;
  view: View;
  /** Of the item, which may not be the reader's own. */
  itemLocale: string;
}

/** An id tells a reader nothing, so choices, files and related items go by their names. */
async function nameOf({ field, value }: Leaf, reader: Reader): Promise<string | undefined> {
  const { db, view, itemLocale } = reader;
  const option = field.options.find((candidate) => candidate.value === asText(value));
  if (option) return reader.localize(option.text);
  if (holdsFiles(field)) {
    const files = await findExactFiles(db, fileIdsOf(value));
    const infos = [...files.values()].map((file) => infoOf(file));
    return infos.map(({ name, summary }) => `${name} (${summary})`).join(', ');
  }
  if (!field.lookup && !field.type.namesItem) return undefined;
  const translations = await findItems(db, { view, ids: [asText(value)] });
  const related = translations.find(({ locale }) => locale === itemLocale) ?? translations[0];
  const source = related && sourceOfItem(reader, related);
  return source && textOfRole(related, source, 'isPrimaryName');
}

/** A value as the history shows it. A list has a paragraph for each entry, and a group a line for each value inside. */
export async function describeValue(field: FieldDefinition, value: FieldValue, reader: Reader): Promise<string> {
  if (!['list', 'blocks'].includes(field.type.appearance) || value === null)
    return describeLeaves(field, value, reader);
  let text = '';
  for (const entry of field.type.parts?.(value, field) ?? []) {
    const lines = await describeLeaves(entry.field, entry.value, reader);
    text += `${ENTRY_MARK}${lines.replaceAll('\n', '\n  ')}\n`;
  }
  return text;
}

async function describeLeaves(field: FieldDefinition, value: FieldValue, reader: Reader): Promise<string> {
  const lines = [];
  for (const leaf of leavesOf([field], { [field.id]: value })) {
    const text = (await nameOf(leaf, reader)) || leaf.field.type.describe(leaf.value, leaf.field, reader);
    if (!hasParts(field)) return text;
    const line = isMarkup(leaf.field) ? textOfValue(leaf.field, leaf.value) : text;
    if (line) lines.push(`${reader.localize(leaf.field.name)}: ${line}`);
  }
  return lines.join('\n');
}
