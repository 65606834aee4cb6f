import { DateTime } from 'luxon';
import { z } from 'zod';
import { languageTag } from '@/lib/base/language';
import { problemOf, zodMessage } from '@/lib/base/platform';
import { cellText } from '../cells/cell-text';
import { dateOrderOf, readDate } from '../cells/read-date';
import { endOfDay, isDay } from '../days';
import type { FieldType } from '../field';
import { asText } from '../values';
import { readIso, temporalType } from './temporal';

/** An instant with its offset, or a day, which means midnight UTC. */
export const instantSchema = z
  .union([z.iso.datetime({ offset: true }), z.iso.datetime({ offset: true, precision: -1 }), z.iso.date()], {
    error: zodMessage('not_a_date_time'),
  })
  .transform((iso) => new Date(iso))
  .refine((date) => date.getUTCFullYear() >= 1000 && date.getUTCFullYear() <= 9999, zodMessage('year_out_of_range'));

/** It is stored in UTC, and people type and read it in the website's zone. */
export const instantType: FieldType = {
  ...temporalType({ ...DateTime.DATE_FULL, ...DateTime.TIME_SIMPLE }, true),
  example: () => '2030-01-31T14:30:00.000Z',
  schema: (_field, { use }) =>
    use === 'answer'
      ? { type: 'string', format: 'date-time' }
      : { type: 'string', description: 'An instant or a whole day, in ISO 8601' },
  parse(input, _field, context) {
    const { data, error } = instantSchema.safeParse(input);
    return data?.toISOString() ?? context.refuse(problemOf(error?.issues[0]));
  },
  fromText: (text, _field, timeZone) => readIso(text, timeZone).toUTC().toISO() ?? text,
  cellReader(_field, { texts, dateOrder = dateOrderOf(texts), timeZone }) {
    return (cell) => readDate(cellText(cell), dateOrder, timeZone).toISO();
  },
  toInput(value, _field, timeZone) {
    const date = readIso(asText(value), timeZone);
    return date.isValid ? date.toFormat("yyyy-MM-dd'T'HH:mm") : asText(value);
  },
  describe(value, _field, { locale, timeZone }) {
    const date = readIso(asText(value), timeZone);
    if (!date.isValid) return asText(value);
    const style = { dateStyle: 'medium', timeStyle: 'short', timeZone } as const;
    return `${date.toJSDate().toLocaleString(languageTag(locale), style)} ${timeZone}`;
  },
  comparesAs: 'dateTime',
};

/** The instant at which something stops. A day that is typed without a time is included. */
export const endInstantType: FieldType = {
  ...instantType,
  isEnd: true,
  fromText: (text, field, timeZone) =>
    isDay(text) ? (endOfDay(text, timeZone) ?? text) : instantType.fromText(text, field, timeZone),
};
