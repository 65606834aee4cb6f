import { type FieldDefinition, hasBlocks } from '@/lib/definitions/fields';
import type { Block } from '@/lib/definitions/views';
import type { Row } from '../views';
import { valuesOf } from './item-props';

/** The paths of the values that are lists of blocks. */
function blockListsIn(field: FieldDefinition, row: Row, path: string): string[] {
  if (hasBlocks(field)) return [path];
  const isGroup = field.type.memberCount === 'some';
  return (row.parts?.[field.id] ?? []).flatMap((part, index) =>
    field.members.flatMap((member) => blockListsIn(member, part, `${path}.${isGroup ? member.id : index}`)),
  );
}

/** @param type the block's type, whose members are its fields */
export function blockOf(type: FieldDefinition, row: Row, isCanvas: boolean): Block {
  const block = { type: type.id, ...valuesOf(type.members, row) };
  if (!isCanvas) return block;
  return { ...block, editor: { blockLists: type.members.flatMap((field) => blockListsIn(field, row, field.id)) } };
}
