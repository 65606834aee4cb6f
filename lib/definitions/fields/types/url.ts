import { message } from '@/lib/base/language';
import { isSafeAddress } from '../addresses';
import type { FieldType, Validator } from '../field';
import { linksIn, remapLinks } from '../ids-in-text';
import { asText } from '../values';
import { parseText, scalarType } from './string';

/** @param alternative a pattern for what may stand in the place of an address */
export function addressValidator(alternative?: string): Validator {
  const pattern = `(?i)(https?://|/|mailto:|tel:)\\S*${alternative ? `|${alternative}` : ''}`;
  return { type: 'lum_regularExpressionValidator', attributes: { pattern, errorMessage: 'STR_NOT_ADDRESS' } };
}

/** A path on the website, or an address that cannot run script. */
export const urlType: FieldType = {
  ...scalarType,
  example: () => 'https://example.org/open-day',
  schema: () => ({ type: 'string', description: 'A path or a URL' }),
  parse: (input, _field, context) =>
    parseText(input, context, (text) => (isSafeAddress(text) ? text : context.refuse(message('not_a_path_or_url')))),
  viewValue: (_value, _field, { shown }) => shown || null,
  references: (value) => (typeof value === 'string' ? linksIn(value) : []),
  remap: (value, _field, ids) => (typeof value === 'string' ? remapLinks(value, ids) : value),
  sanitize: (value) => (value === '' || isSafeAddress(asText(value)) ? value : null),
  appearance: 'link',
  validators: () => [addressValidator()],
};
