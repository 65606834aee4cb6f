import { DateTime } from 'luxon';
import { z } from 'zod';
import { message } from '@/lib/base/language';
import { cellText, unreadableCell } from '../cells/cell-text';
import { readTime } from '../cells/read-date';
import type { FieldType } from '../field';
import { temporalType } from './temporal';

const timeSchema = z.iso.time();

function readClock(text: string): string {
  const clock = readTime(text)?.clock;
  if (!clock) throw unreadableCell(message('cell_not_a_time', { text }));
  const parts = [clock.hour, clock.minute, ...(clock.second ? [clock.second] : [])];
  return parts.map((part) => String(part).padStart(2, '0')).join(':');
}

export const timeType: FieldType = {
  ...temporalType(DateTime.TIME_SIMPLE),
  example: () => '14:30',
  schema: () => ({ type: 'string', description: 'A time of day, such as `14:30`' }),
  parse: (input, _field, context) => timeSchema.safeParse(input).data ?? context.refuse(message('not_a_time')),
  cellReader: () => (cell) => readClock(cellText(cell)),
  comparesAs: 'time',
};
