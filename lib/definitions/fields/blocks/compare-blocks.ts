import type { FieldDefinition, FieldValue } from '../field';
import type { Block } from '../types/block';
import { isSameValue, movedKeys, nameOfBlock, type Outline, outlineOf, withoutInner } from './outline';

/** Its versions are without the blocks inside it, which have changes of their own. */
export interface BlockChange {
  id: string;
  /** Of its type, after those of the blocks around it. */
  names: string[];
  before?: Block;
  after?: Block;
  isMoved: boolean;
  isChanged: boolean;
}

function namesOf(outline: Outline, key?: string): string[] {
  const placed = key === undefined ? undefined : outline.blocks.get(key);
  return placed ? [...namesOf(outline, placed.parent), nameOfBlock(placed.block)] : [];
}

/** In the new order, with each removed block after the one that it followed. */
function keysOfBoth(before: Outline, after: Outline): string[] {
  const keys = [...after.blocks.keys()];
  let position = 0;
  for (const key of before.blocks.keys()) {
    if (after.blocks.has(key)) position = keys.indexOf(key);
    else keys.splice(position, 0, key);
    position++;
  }
  return keys;
}

/** The blocks that were added, removed, moved or changed between two values of a field. */
export function compareBlocks(field: FieldDefinition, oldValue: FieldValue, newValue: FieldValue): BlockChange[] {
  const oldOutline = outlineOf(field, oldValue);
  const newOutline = outlineOf(field, newValue);
  const moved = movedKeys(oldOutline, newOutline);
  function ownPart({ blocks }: Outline, key: string): Block | undefined {
    const block = blocks.get(key)?.block;
    return block && withoutInner(block, (inner) => blocks.has(inner));
  }
  return keysOfBoth(oldOutline, newOutline).flatMap((key) => {
    const before = ownPart(oldOutline, key);
    const after = ownPart(newOutline, key);
    const isMoved = moved.has(key);
    const isChanged = !isSameValue(before, after);
    if (!isMoved && !isChanged) return [];
    const id = (after ?? before)?.id ?? '';
    return { id, names: namesOf(after ? newOutline : oldOutline, key), before, after, isMoved, isChanged };
  });
}
