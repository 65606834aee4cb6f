// Questions about a field that its type's traits answer.
import type { FieldDefinition } from './field';

type Typed = Pick<FieldDefinition, 'type'>;

export const isNumeric = ({ type }: Typed): boolean => type.comparesAs === 'number';

export const isTemporal = ({ type }: Typed): boolean => ['date', 'time', 'dateTime'].includes(type.comparesAs);

export const isMarkup = ({ type }: Typed): boolean => type.appearance === 'markup';

export const isAddress = ({ type }: Typed): boolean => ['link', 'image', 'download'].includes(type.appearance);

export const holdsFiles = ({ type }: Typed): boolean => type.library !== undefined;

export const hasBlocks = ({ type }: Typed): boolean => type.appearance === 'blocks';

/** What a row shows for it is HTML. */
export const isShownAsHtml = (field: Typed): boolean => isMarkup(field) || hasBlocks(field);

/** A list, a group or blocks. */
export const hasParts = ({ type }: Typed): boolean => type.parts !== undefined;

/** What a filter's value is one of: the field itself or, for a list, an entry. */
export function comparedField(field: FieldDefinition): FieldDefinition {
  return (field.type.comparesAs === 'entries' && field.members[0]) || field;
}
