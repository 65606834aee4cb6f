import { message } from '@/lib/base/language';
import { cellText, unreadableCell } from '../cells/cell-text';
import type { FieldType } from '../field';
import { asText } from '../values';
import { scalarType } from './string';

function readBoolean(text: string): boolean {
  if (/^(true|t|yes|y|1([.,]0+)?|b'1'|x|on|sim|s|verdadeiro)$/i.test(text)) return true;
  if (/^(false|f|no|n|0([.,]0+)?|b'0'|off|n[aã]o|falso)$/i.test(text)) return false;
  throw unreadableCell(message('cell_not_a_boolean', { text }));
}

export const booleanType: FieldType = {
  ...scalarType,
  example: () => true,
  schema: () => ({ type: 'boolean' }),
  parse: (input, _field, context) => (typeof input === 'boolean' ? input : context.refuse(message('not_a_boolean'))),
  /** A box that is not ticked sends nothing. */
  fromText(text) {
    if (/^(true|1|on)$/i.test(text)) return true;
    return /^(false|0|)$/i.test(text) ? false : text;
  },
  cellReader: () => (cell) => readBoolean(cellText(cell)),
  format(value, _field, regional) {
    if (typeof value !== 'boolean') return asText(value);
    return regional.localize(value ? 'STR_YES' : 'STR_NO');
  },
  /** False reads as empty, since a form stores it where the API may have stored nothing. */
  describe(value, _field, regional) {
    if (typeof value !== 'boolean') return asText(value);
    return value ? regional.localize('STR_YES') : '';
  },
  renderData: (value) => asText(value),
  viewValue: (value) => asText(value) === 'true',
  comparesAs: 'boolean',
  control: 'lum_checkBox',
};
