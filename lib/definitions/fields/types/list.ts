import { message } from '@/lib/base/language';
import { type Diff, diffTokens, diffWords } from '../diff';
import type { FieldDefinition, FieldType, FieldValue, Filled, Part } from '../field';
import { isHiddenEntry } from '../removed-members';
import { valueSchema } from '../schema';
import { asText } from '../values';
import { compositeType, partReader, readJson } from './composite';

/** The limit of every list, even where its `maxLength` allows more. */
export const MAX_ENTRIES = 200;

/** Between the entries of a cell that is not JSON. */
const SEPARATOR = /[\n|]/;

const splitCell = (text: string): string[] =>
  text
    .split(SEPARATOR)
    .map((entry) => entry.trim())
    .filter(Boolean);

/** A single value, from before the field became a list, is its one entry. */
const entriesOf = (value: Filled): FieldValue[] => (Array.isArray(value) ? value : [value]);

function parts(value: Filled, { members: [field] }: FieldDefinition): Part[] {
  return field ? entriesOf(value).map((entry, key) => ({ key, field, value: entry })) : [];
}

const mapParts: NonNullable<FieldType['mapParts']> = (value, field, change) => parts(value, field).map(change);

/** Begins each entry in the text that the history compares. */
export const ENTRY_MARK = '• ';
const BEFORE_ENTRY = new RegExp(`^(?=${ENTRY_MARK})`, 'm');

/** Word by word, an entry that took another's place would read as an edit of that one. */
function diffEntries(before: string, after: string): Diff {
  const oldEntries = before.split(BEFORE_ENTRY);
  const newEntries = after.split(BEFORE_ENTRY);
  const remaining = new Set(newEntries);
  const hasMoved = oldEntries.some((entry, index) => entry !== newEntries[index] && remaining.has(entry));
  const isEditedInPlace = oldEntries.length === newEntries.length && !hasMoved;
  return isEditedInPlace ? diffWords(before, after) : diffTokens(before, after, BEFORE_ENTRY);
}

const composite = compositeType({ parts, mapParts });

/** Any number of values of its one member field. `minLength` and `maxLength` count them. */
export const listType: FieldType = {
  ...composite,
  memberCount: 'one',
  example: ({ members }) => members.map((entry) => entry.type.example(entry)),
  schema: ({ members: [entry] }, context) => ({
    type: 'array',
    // No entry is empty.
    items: entry && valueSchema({ ...entry, required: true }, context),
  }),
  parse(input, field, context) {
    if (!Array.isArray(input)) return context.refuse(message('not_a_list'));
    const { minLength = 0, maxLength = MAX_ENTRIES } = field;
    const max = Math.min(maxLength, MAX_ENTRIES);
    if (input.length > max) return context.refuse(message('too_many_entries', { max }));
    const parsed = parts(input as FieldValue[], field).map((part) =>
      context.parsePart(part.key, part.field, part.value),
    );
    const entries = parsed.filter((entry) => entry !== null);
    if (entries.length === 0) return null;
    return entries.length < minLength ? context.refuse(message('too_few_entries', { min: minLength })) : entries;
  },
  toInput(value, field, timeZone) {
    const shown = entriesOf(value).filter((entry) => !isHiddenEntry(field, entry));
    return composite.toInput(shown, field, timeZone);
  },
  cellReader(field, column) {
    const readPart = partReader(field, { ...column, texts: column.texts.flatMap(splitCell) });
    return (cell) => {
      const entries = typeof cell === 'string' ? (readJson(cell) ?? splitCell(cell)) : cell;
      return mapParts(entries, field, readPart);
    };
  },
  /** A line for each entry where that loses nothing, and otherwise JSON. */
  toCell(value) {
    const entries = entriesOf(value);
    const lines = entries.map(asText).join('\n');
    const isPlain = entries.every((entry) => typeof entry !== 'object' && !SEPARATOR.test(String(entry)));
    return isPlain && readJson(lines) === undefined ? lines : JSON.stringify(value);
  },
  /** A file or an item that the viewer may not see is left out. Any other entry is empty only in the block editor. */
  viewValue(_value, { members: [member] }, context) {
    const entries = context.parts.flatMap((part) => Object.values(part));
    const isLookedUp = member?.type.namesItem ?? member?.type.library;
    return isLookedUp ? entries.filter((entry) => entry !== null) : entries;
  },
  diff: diffEntries,
  comparesAs: 'entries',
  appearance: 'list',
  control: 'lum_fieldList',
};
