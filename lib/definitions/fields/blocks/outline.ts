// Where each block of a field stands, so that two versions can be compared by the blocks' ids.
import { isDeepStrictEqual } from 'node:util';
import { diffArrays } from 'diff';
import { blockTypes } from '../block-types';
import type { FieldDefinition, FieldValue } from '../field';
import { hasBlocks } from '../traits';
import { type Block, isBlock } from '../types/block';

export interface Placed {
  block: Block;
  /** The path of the list that holds it. That of a list inside a block begins with the block's key. */
  list: string;
  parent?: string;
}

export interface Outline {
  /** By their keys, each before those inside it. */
  blocks: Map<string, Placed>;
  /** The keys in each list, by its path. */
  lists: Map<string, string[]>;
  /** False if a list holds something other than blocks. */
  isRegular: boolean;
}

export const TOP_LIST = '';

/** A block that has become one of another type counts as a new one. */
const keyOfBlock = ({ type, id }: Block): string => `${type} ${id}`;

export const pathInside = (path: string, key: string | number): string => `${path}/${key}`;

/** The group of its fields. Undefined if its type has gone. */
export const typeOfBlock = ({ type }: Block): FieldDefinition | undefined => blockTypes().get(type);

export const nameOfBlock = (block: Block): string => typeOfBlock(block)?.name ?? block.type;

export function outlineOf(root: FieldDefinition, blocks: FieldValue): Outline {
  const outline: Outline = { blocks: new Map(), lists: new Map(), isRegular: true };
  function visit(field: FieldDefinition, value: FieldValue, list: string, parent?: string): void {
    if (value === null || value === '') return;
    const parts = field.type.parts?.(value, field) ?? [];
    if (!hasBlocks(field)) {
      for (const part of parts) visit(part.field, part.value, pathInside(list, part.key), parent);
      return;
    }
    if (!Array.isArray(value) || !value.every(isBlock)) outline.isRegular = false;
    const entries = parts.map((part) => part.value).filter(isBlock);
    outline.lists.set(list, entries.map(keyOfBlock));
    for (const block of entries) {
      const key = keyOfBlock(block);
      const type = typeOfBlock(block);
      outline.blocks.set(key, { block, list, parent });
      if (type) visit(type, block.fields, key, key);
    }
  }
  visit(root, blocks, TOP_LIST);
  return outline;
}

/** The fewest blocks that must have moved for the others to keep their order. */
export function movedKeys(before: Outline, after: Outline): Set<string> {
  const moved = new Set<string>();
  for (const [list, keys] of after.lists) {
    const known = keys.filter((key) => before.blocks.has(key));
    const earlier = (before.lists.get(list) ?? []).filter((key) => after.blocks.get(key)?.list === list);
    const arrivals = diffArrays(earlier, known).filter(({ added }) => added);
    for (const key of arrivals.flatMap(({ value }) => value)) moved.add(key);
  }
  return moved;
}

/** Undefined for a value that a save would not store. */
function withoutBlanks(value: FieldValue | undefined): FieldValue | undefined {
  if (value === undefined || value === null || value === '' || value === false) return undefined;
  if (typeof value !== 'object') return value;
  const entries = Object.entries(value).flatMap(([key, inner]) => {
    const filled = withoutBlanks(inner);
    return filled === undefined ? [] : [[key, filled] as const];
  });
  if (entries.length === 0) return undefined;
  return Array.isArray(value) ? entries.map(([, filled]) => filled) : Object.fromEntries(entries);
}

export function isSameValue(a: FieldValue | undefined, b: FieldValue | undefined): boolean {
  return isDeepStrictEqual(withoutBlanks(a), withoutBlanks(b));
}

/** A copy without some of the blocks inside it. */
export function withoutInner(block: Block, isLeftOut: (key: string) => boolean): Block {
  const filterLists = (_key: string, value: unknown): unknown =>
    Array.isArray(value) ? value.filter((entry) => !(isBlock(entry) && isLeftOut(keyOfBlock(entry)))) : value;
  return JSON.parse(JSON.stringify(block, filterLists)) as Block;
}
