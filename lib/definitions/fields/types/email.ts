import { message } from '@/lib/base/language';
import { passes } from '@/lib/definitions/rules';
import type { FieldType } from '../field';
import { parseText, scalarType } from './string';

export const emailType: FieldType = {
  ...scalarType,
  example: () => 'office@example.org',
  parse: (input, _field, context) =>
    parseText(input, context, (text) =>
      passes({ kind: 'email' }, text) ? text : context.refuse(message('not_an_email_address')),
    ),
  control: 'lum_inputEmail',
  validators: () => [{ type: 'lum_emailValidator' }],
};
