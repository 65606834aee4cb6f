import { message } from '@/lib/base/language';
import { cellText } from '../cells/cell-text';
import { diffWhole, diffWords } from '../diff';
import type { FieldType, FieldValue, ParseContext } from '../field';
import { linksIn, listedIds, remapIds } from '../ids-in-text';
import { mergeSegments, mergeWhole, splitWords } from '../merge';
import { asScalar, asText } from '../values';

const MAX_LENGTH = 2_000_000;

/** Checks that the input is text within the limit, and hands it on without the space around it. */
export function parseText(
  input: unknown,
  context: ParseContext,
  next: (text: string) => FieldValue = (text) => text,
): FieldValue {
  if (typeof input !== 'string') return context.refuse(message('not_text'));
  if (input.length > MAX_LENGTH) return context.refuse(message('too_long', { max: MAX_LENGTH }));
  return next(input.trim());
}

/** What a type of single values begins with. They are shown as they are stored, and point at nothing. */
export const scalarType: Omit<FieldType, 'example' | 'parse'> = {
  schema: () => ({ type: 'string' }),
  fromText: (text) => text,
  cellReader: () => cellText,
  toText: asText,
  toInput: asText,
  toCell: asScalar,
  format: asText,
  describe: asText,
  diff: diffWhole,
  merge: mergeWhole,
  renderData: (_value, _field, { shown }) => shown,
  viewValue: (value) => asText(value) || null,
  references: () => [],
  remap: (value) => value,
  sanitize: (value) => value,
  comparesAs: 'text',
  appearance: 'line',
  isSearched: false,
  control: 'lum_inputText',
  validators: () => [],
};

/** One line. It is the type of a field that names none, so it may also be the key of a relation, or hold a link. */
export const stringType: FieldType = {
  ...scalarType,
  example: () => 'Open day',
  schema: ({ minLength, maxLength }, { use }) => ({ type: 'string', ...(use === 'input' && { minLength, maxLength }) }),
  parse: (input, _field, context) => parseText(input, context),
  cellReader: () => (cell) => cellText(cell).replace(/(?<![^\S\n])[^\S\n]*\n\s*/g, ' '),
  diff: diffWords,
  merge: (sides, grain) => (grain === 'word' ? mergeSegments(sides, splitWords, grain) : mergeWhole(sides)),
  references(value) {
    if (typeof value !== 'string') return [];
    const ids = [...listedIds(value), ...linksIn(value).map(({ id }) => id)];
    return ids.map((id) => ({ kind: 'any', id }));
  },
  remap: (value, _field, ids) => (typeof value === 'string' ? remapIds(value, ids) : value),
  isSearched: true,
};
