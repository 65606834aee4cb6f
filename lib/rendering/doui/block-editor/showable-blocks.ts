// Blocks that are being typed have not been checked, and may be half done.
import { randomKey } from '@/lib/base/routing';
import {
  type Block,
  BLOCK_NAME,
  blocksIn,
  type FieldDefinition,
  FieldParser,
  type FieldValue,
  hasBlocks,
  isBlock,
  mapLeaves,
  MAX_BLOCK_DEPTH,
  MAX_BLOCKS,
} from '@/lib/definitions/fields';

/** Leaves out what is no block. The editor tells blocks apart by their ids, so each gets one of its own. */
function wellFormed(field: FieldDefinition, value: FieldValue, ids: Set<string>): FieldValue {
  const { parts, mapParts } = field.type;
  if (value === null || !parts || !mapParts) return value;
  function identified(block: Block): Block {
    const isUsable = typeof block.id === 'string' && BLOCK_NAME.test(block.id) && !ids.has(block.id);
    const id = isUsable ? block.id : randomKey().slice(0, 8);
    ids.add(id);
    return block.choices === null ? { id, type: block.type, fields: block.fields } : { ...block, id };
  }
  const entries = hasBlocks(field) && parts(value, field).map((part) => part.value);
  const whole = entries ? entries.map(withFields).filter(isBlock).map(identified) : value;
  return mapParts(whole, field, (part) => wellFormed(part.field, part.value, ids));
}

const withFields = (entry: FieldValue): FieldValue =>
  typeof entry === 'object' && entry !== null && !Array.isArray(entry)
    ? { ...entry, fields: entry.fields ?? {} }
    : entry;

/** Undefined for more blocks, or deeper ones, than a field can hold. A wrong value stays, so that it can be mended. */
export function editableBlocks(field: FieldDefinition, value: FieldValue): Block[] | undefined {
  if (value === true) return undefined;
  const all = blocksIn(field, value);
  if (all.length > MAX_BLOCKS || all.some(({ depth }) => depth > MAX_BLOCK_DEPTH)) return undefined;
  return (wellFormed(field, value, new Set()) ?? []) as Block[];
}

/** Each value as it would be stored, and nothing in the place of one that would be refused. */
export function showableBlocks(field: FieldDefinition, blocks: Block[], timeZone: string): FieldValue {
  return mapLeaves(field, blocks, (leaf) => {
    const parser = FieldParser.forItem((key) => key, timeZone);
    return parser.parsePart(leaf.field.id, leaf.field, leaf.value);
  });
}
