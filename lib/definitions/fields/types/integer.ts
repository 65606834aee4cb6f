import { message } from '@/lib/base/language';
import type { FieldType } from '../field';
import { numberFormat, numberSchema, numberType, numberValidator } from './number';

export const integerType: FieldType = {
  ...numberType,
  example: () => 12,
  schema: numberSchema('integer'),
  parse: (input, _field, context) =>
    typeof input === 'number' && Number.isSafeInteger(input) ? input : context.refuse(message('not_a_whole_number')),
  // It may be a year, or the number of a room.
  format: numberFormat(false),
  validators: (field) => [numberValidator(field, false)],
};
