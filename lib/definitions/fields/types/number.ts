import { languageTag, message } from '@/lib/base/language';
import { passes } from '@/lib/definitions/rules';
import { cellText } from '../cells/cell-text';
import { decimalMarkOf, readNumber } from '../cells/read-number';
import type { FieldDefinition, FieldType, Validator } from '../field';
import { formatNumber } from '../patterns';
import { asText } from '../values';
import { scalarType } from './string';

/** A text from before its field was retyped counts as a number if it looks like this. PostgreSQL reads it too. */
export const NUMBER_TEXT = /^-?[0-9]{1,15}([.][0-9]{1,15})?$/;

/** @param useGrouping whether thousands are set apart where the field has no pattern */
export function numberFormat(useGrouping: boolean): FieldType['format'] {
  return (value, { pattern }, { locale }) => {
    if (typeof value !== 'number') return asText(value);
    if (pattern) return formatNumber(value, pattern, locale);
    return value.toLocaleString(languageTag(locale), { maximumFractionDigits: 10, useGrouping });
  };
}

export function numberSchema(type: 'number' | 'integer'): FieldType['schema'] {
  return ({ minimumValue, maximumValue }, { use }) =>
    use === 'input' ? { type, minimum: minimumValue, maximum: maximumValue } : { type };
}

export function numberValidator({ minimumValue, maximumValue }: FieldDefinition, allowDecimals: boolean): Validator {
  return {
    type: 'lum_integerDataTypeValidator',
    attributes: { allowDecimals: String(allowDecimals), minimumValue, maximumValue },
  };
}

export const numberType: FieldType = {
  ...scalarType,
  example: () => 12.5,
  schema: numberSchema('number'),
  parse: (input, _field, context) =>
    typeof input === 'number' && Number.isFinite(input) ? input : context.refuse(message('not_a_number')),
  fromText: (text) => (text !== '' && passes({ kind: 'number' }, text) ? Number(text) : text),
  cellReader(_field, { texts, decimal = decimalMarkOf(texts), favoursDecimalPoint }) {
    return (cell) => (typeof cell === 'number' ? cell : readNumber(cellText(cell), decimal, favoursDecimalPoint));
  },
  format: numberFormat(true),
  viewValue(value) {
    if (typeof value === 'number') return value;
    return NUMBER_TEXT.test(asText(value)) ? Number(value) : null;
  },
  comparesAs: 'number',
  control: 'lum_inputNumber',
  validators: (field) => [numberValidator(field, true)],
};
