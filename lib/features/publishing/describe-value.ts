import { escapeText } from 'entities';
import {
  asText,
  type Block,
  ENTRY_MARK,
  type FieldDefinition,
  type FieldValue,
  fieldValue,
  hasBlocks,
  hasParts,
  isBlock,
  isMarkup,
  leavesOf,
  nameOfBlock,
  placeholdersIn,
  replacePlaceholders,
  textOfValue,
  typeOfBlock,
} from '@/lib/definitions/fields';
import { nameChoice, nameOfInterface, nameOfValue, type Reader } from './value-names';

/** One of a block's fields or choices. */
export interface BlockLine {
  /** Empty where it would repeat the block's own. */
  name: string;
  text: string;
  field?: FieldDefinition;
}

const indented = (lines: string): string => lines.trimEnd().replaceAll('\n', '\n  ');

/** @param choiceIds those to name, also where the block has the first option by having none */
export async function linesOfBlock(
  block: Block,
  reader: Reader,
  choiceIds = Object.keys(block.choices ?? {}),
): Promise<BlockLine[]> {
  const lines: BlockLine[] = [];
  for (const field of typeOfBlock(block)?.members ?? []) {
    const value = fieldValue(block.fields, field.id);
    const ownName = field.id === 'interfaceId' ? nameOfInterface(block, reader) : undefined;
    const name = field.name === nameOfBlock(block) ? '' : reader.localize(field.name);
    lines.push({ name, field, text: ownName ?? (await describeValue(field, value, reader)) });
  }
  for (const id of choiceIds) lines.push(nameChoice(block, id, reader));
  return lines;
}

async function describeBlock(block: Block, reader: Reader): Promise<string> {
  const texts = [reader.localize(nameOfBlock(block))];
  for (const { name, text, field } of await linesOfBlock(block, reader)) {
    const words = field && isMarkup(field) ? textOfValue(field, text) : text.trimEnd();
    const separator = field && hasParts(field) ? ':\n' : ': ';
    if (words) texts.push(name ? name + separator + words : words);
  }
  return texts.join('\n');
}

/** Each placeholder becomes a paragraph that tells of its block. */
async function describeMarkup(html: string, reader: Reader): Promise<string> {
  const texts: string[] = [];
  for (const block of placeholdersIn(html)) texts.push(isBlock(block) ? await describeBlock(block, reader) : '');
  return replacePlaceholders(
    html,
    (_block, index) => `<p>[${escapeText(texts[index] ?? '').replaceAll('\n', ' · ')}]</p>`,
  );
}

async function describeLeaves(field: FieldDefinition, value: FieldValue, reader: Reader): Promise<string> {
  const lines = [];
  for (const leaf of leavesOf([field], { [field.id]: value })) {
    const text = isMarkup(leaf.field)
      ? await describeMarkup(asText(leaf.value), reader)
      : (await nameOfValue(leaf, reader)) || leaf.field.type.describe(leaf.value, leaf.field, reader);
    if (!hasParts(field)) return text;
    const line = isMarkup(leaf.field) ? textOfValue(leaf.field, text) : text;
    if (line) lines.push(`${reader.localize(leaf.field.name)}: ${line}`);
  }
  return lines.join('\n');
}

function describeEntry(
  list: FieldDefinition,
  field: FieldDefinition,
  value: FieldValue,
  reader: Reader,
): Promise<string> {
  if (hasBlocks(list) && isBlock(value)) return describeBlock(value, reader);
  return hasBlocks(field) ? describeValue(field, value, reader) : describeLeaves(field, value, reader);
}

/** A value as the history shows it. A list has a paragraph for each entry, and a group a line for each value inside. */
export async function describeValue(field: FieldDefinition, value: FieldValue, reader: Reader): Promise<string> {
  const hasEntries = field.type.appearance === 'list' || hasBlocks(field);
  if (!hasEntries || value === null) return describeLeaves(field, value, reader);
  let text = '';
  for (const entry of field.type.parts?.(value, field) ?? []) {
    const lines = await describeEntry(field, entry.field, entry.value, reader);
    // A column is only its blocks.
    if (hasBlocks(entry.field)) text += lines;
    else text += `${ENTRY_MARK}${indented(lines)}\n`;
  }
  return text;
}
