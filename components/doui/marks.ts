// The attributes of context editing, in default views. Outside that mode there are none.
import { CONTENT_MARK, FIELD_MARK } from '@/lib/base/routing';
import type { FieldDefinition } from '@/lib/definitions/fields';
import type { Row } from '@/lib/rendering/doui';

type Attributes = Record<string, string> | undefined;

export const contentMark = ({ id, isMarked }: Pick<Row, 'id' | 'isMarked'>): Attributes =>
  isMarked ? { [CONTENT_MARK]: id } : undefined;

export const fieldMark = ({ isMarked }: Row, field?: FieldDefinition): Attributes =>
  isMarked && field?.origin === 'stored' ? { [FIELD_MARK]: field.id } : undefined;

export const titleMark = ({ fields, row }: { fields: FieldDefinition[]; row: Row }): Attributes =>
  fieldMark(
    row,
    fields.find(({ roles, display }) => display && roles.includes('isPrimaryName')),
  );
