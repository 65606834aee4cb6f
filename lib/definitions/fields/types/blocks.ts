import { createHash } from 'node:crypto';
import { message } from '@/lib/base/language';
import { exceededValueLimit } from '@/lib/base/platform';
import { blockTypes } from '../block-types';
import { mergeBlocks } from '../blocks/merge-blocks';
import { cellText } from '../cells/cell-text';
import type {
  FieldDefinition,
  FieldPiece,
  FieldType,
  FieldValue,
  Filled,
  JsonSchema,
  ParseContext,
  Part,
} from '../field';
import { asHtml } from '../html';
import { leavesOf } from '../leaves';
import { mergeWhole, type Sides } from '../merge';
import { schemaRef } from '../schema';
import { hasBlocks, holdsFiles } from '../traits';
import { textOfValue } from '../values';
import { type Block, blockType, isBlock } from './block';
import { compositeType, readJson } from './composite';
import { listType } from './list';

/** In one field, with those inside others. */
export const MAX_BLOCKS = 500;
/** A block, one inside it, and one inside that. */
export const MAX_BLOCK_DEPTH = 3;

const HTML: JsonSchema = { type: 'string', contentMediaType: 'text/html' };

/** HTML, which a program may send and which a field held before it was retyped, is one text block. */
function entriesOf(value: Filled): FieldValue[] {
  if (Array.isArray(value)) return value;
  return typeof value === 'string' ? [{ id: 'text', type: 'text', fields: { html: value } }] : [value];
}

function parts(value: Filled, field: FieldDefinition): Part[] {
  const entry = { ...field, id: 'block', name: 'STR_BLOCK', type: blockType, roles: [], required: false };
  return entriesOf(value).map((block, key) => ({ key, field: entry, value: block }));
}

const mapParts: NonNullable<FieldType['mapParts']> = (value, field, change) => parts(value, field).map(change);

/** The blocks in a value, each before those inside it. The outermost have the depth 1. */
export function blocksIn(field: FieldDefinition, value: FieldValue, depth = 0): { block: Block; depth: number }[] {
  if (value === null) return [];
  const innerDepth = hasBlocks(field) ? depth + 1 : depth;
  return (field.type.parts?.(value, field) ?? []).flatMap((part) => {
    const own = hasBlocks(field) && isBlock(part.value) ? [{ block: part.value, depth: innerDepth }] : [];
    return [...own, ...blocksIn(part.field, part.value, innerDepth)];
  });
}

/** A missing or repeated id is made from the content, so that importing the same file again changes nothing. */
function assignIds(blocks: Block[]): void {
  const given = new Set(blocks.map(({ id }) => id));
  const used = new Set(['']);
  for (const block of blocks) {
    if (used.has(block.id)) {
      const hash = createHash('sha256').update(JSON.stringify(block.fields)).digest('hex').slice(0, 8);
      let id = hash;
      for (let count = 2; used.has(id) || given.has(id); count++) id = `${hash}-${count}`;
      block.id = id;
    }
    used.add(block.id);
  }
}

function parse(input: unknown, field: FieldDefinition, context: ParseContext): FieldValue {
  if (!Array.isArray(input) && typeof input !== 'string') return context.refuse(message('not_blocks'));
  const given = input as Filled;
  const max = Math.min(field.maxLength ?? MAX_BLOCKS, MAX_BLOCKS);
  const all = entriesOf(given).length > max ? undefined : blocksIn(field, given);
  if (!all || all.length > max) return context.refuse(message('too_many_blocks', { max }));
  if (all.some(({ depth }) => depth > MAX_BLOCK_DEPTH)) {
    return context.refuse(message('blocks_too_deep', { max: MAX_BLOCK_DEPTH }));
  }
  const parsed = parts(given, field).map((part) => context.parsePart(part.key, part.field, part.value));
  const blocks = parsed.filter((block) => block !== null);
  assignIds(blocksIn(field, blocks).map(({ block }) => block));
  return blocks.length > 0 ? blocks : null;
}

/** A block on each line, or a list in JSON. Any other text is HTML, or plain text. */
function fromText(text: string): Filled {
  const lines = text.split('\n').filter((line) => line.trim());
  const json = /^\s*\{/.test(text) ? `[${lines.join()}]` : text;
  // Left as it is, JSON beyond the limits would be saved as a text block.
  if (/^\s*\[?\s*\{\s*"/.test(text) && exceededValueLimit(json)) return true;
  // So would blocks that a spreadsheet has cut off, or given curly quotes.
  const isMeantAsBlocks = /^\s*\[?\s*\{\s*["“”'](id|type|fields|choices)["“”']\s*:/.test(text);
  return readJson(json) ?? (isMeantAsBlocks || (text && asHtml(text)));
}

/** Undefined unless the text is blocks at every depth. Those without an id get the one that a save would give them. */
function readInput(text: string, field: FieldDefinition): Block[] | undefined {
  const value = fromText(text) || [];
  if (!Array.isArray(value) || !value.every(isBlock)) return undefined;
  const all = blocksIn(field, value);
  if (all.length > MAX_BLOCKS || all.some(({ depth }) => depth > MAX_BLOCK_DEPTH)) return undefined;
  const blocks = all.map(({ block }) => block);
  for (const block of blocks) block.id ||= '';
  assignIds(blocks);
  return value;
}

function mergeInputs(sides: Sides, field: FieldDefinition): FieldPiece[] {
  const base = readInput(sides.base, field);
  const mine = readInput(sides.mine, field);
  const theirs = readInput(sides.theirs, field);
  const merged = base && mine && theirs && mergeBlocks({ base, mine, theirs }, field);
  const subject = { names: [], field, read: (text: string) => fromText(text) || null };
  return merged ?? mergeWhole(sides).map((piece) => ({ ...piece, subject }));
}

/** What a visitor reads, without addresses, choices and the names of files. */
function toText(value: Filled, field: FieldDefinition): string {
  const isWords = (leaf: FieldDefinition): boolean =>
    (leaf.isSearchable ?? leaf.type.isSearched) && !holdsFiles(leaf) && leaf.options.length === 0;
  const leaves = leavesOf([field], { [field.id]: value }).filter((leaf) => isWords(leaf.field));
  return leaves.map((leaf) => textOfValue(leaf.field, leaf.value)).join('\n');
}

/** The body of a page: a list of blocks, each of any installed type. `maxLength` counts them. */
export const blocksType: FieldType = {
  ...compositeType({ parts, mapParts }),
  possibleMembers: () => [...blockTypes().values()],
  example: () => [{ id: 'welcome', type: 'text', fields: { html: '<p>The doors open at nine.</p>' } }],
  schema: (_field, { use }) =>
    use === 'input'
      ? { anyOf: [{ type: 'array', items: schemaRef('BlockInput') }, HTML] }
      : { type: 'array', items: schemaRef('Block') },
  viewSchema: () => HTML,
  parse,
  fromText,
  /** A line for each block. */
  toInput: (value) =>
    entriesOf(value)
      .map((block) => JSON.stringify(block))
      .join('\n'),
  cellReader: () => (cell) => (typeof cell === 'object' ? cell : fromText(cellText(cell))),
  toText,
  diff: listType.diff,
  merge: (sides, grain, field) => (grain === 'word' ? mergeWhole(sides) : mergeInputs(sides, field)),
  renderData: (_value, _field, { shown }) => ({ markup: shown }),
  viewValue: (_value, _field, { shown }) => (shown ? `<div class="lum-blocks">${shown}</div>` : null),
  comparesAs: 'nothing',
  appearance: 'blocks',
  control: 'lum_blockEditor',
};
