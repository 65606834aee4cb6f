import type { Block, Item } from './props.js';

/** A field's id, or the path of a value inside it, such as `cards.0.title`. */
type FieldPath<Fields> = (keyof Fields & string) | `${keyof Fields & string}.${string}`;

type Attributes = Record<string, string>;

export const BLOCK_LIST_MARK = 'data-lum-block-list';

function blockMarks({ editor }: Pick<Block, 'editor'>, path?: string): Attributes {
  if (!editor || !path) return {};
  return { [editor.blockLists.includes(path) ? BLOCK_LIST_MARK : 'data-lum-block-field']: path };
}

/**
 * The attributes by which editors find an item, or one of the fields of an item or a block. Spread them on its element.
 * Visitors get none.
 */
export function marks<Fields>(subject: Item<Fields> | Block<Fields>, field?: FieldPath<Fields>): Attributes {
  if ('type' in subject) return blockMarks(subject, field);
  if (!subject.isEditable) return {};
  return field ? { 'data-lum-field': field } : { 'lumis:content': subject.id };
}
