import { DateTime } from 'luxon';
import { z } from 'zod';
import { message } from '@/lib/base/language';
import { cellText } from '../cells/cell-text';
import { dateOrderOf, readDate } from '../cells/read-date';
import type { FieldType } from '../field';
import { readIso, temporalType } from './temporal';

const daySchema = z.iso.date();

export const dateType: FieldType = {
  ...temporalType(DateTime.DATE_FULL),
  example: () => '2030-01-31',
  schema: () => ({ type: 'string', format: 'date' }),
  parse: (input, _field, context) => daySchema.safeParse(input).data ?? context.refuse(message('not_a_date')),
  fromText: (text, _field, timeZone) => readIso(text, timeZone).toISODate() ?? text,
  cellReader(_field, { texts, dateOrder = dateOrderOf(texts), timeZone }) {
    return (cell) => readDate(cellText(cell), dateOrder, timeZone).toISODate();
  },
  comparesAs: 'date',
};
