import { message } from '@/lib/base/language';
import type { FieldType } from '../field';
import { parseText, scalarType } from './string';

/** Stored as `#rrggbb`. Style guides also write it in capitals, with three digits, or without the sign. */
export const colourType: FieldType = {
  ...scalarType,
  example: () => '#0a7ea4',
  schema: () => ({ type: 'string', description: 'A colour, as `#rrggbb`' }),
  parse: (input, _field, context) =>
    parseText(input, context, (text) => {
      if (text === '') return null;
      const digits = /^#?([\da-f]{3}|[\da-f]{6})$/i.exec(text)?.[1]?.toLowerCase();
      if (!digits) return context.refuse(message('not_a_colour'));
      return `#${digits.length === 3 ? digits.replace(/./g, '$&$&') : digits}`;
    }),
  isColour: true,
};
