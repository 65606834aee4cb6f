// What dates, times and instants share.
import { DateTime } from 'luxon';
import { languageTag } from '@/lib/base/language';
import type { FieldType, FieldValue, Regional } from '../field';
import { formatDate } from '../patterns';
import { asText } from '../values';
import { scalarType } from './string';

/** The elements that a style gets besides `value` and `iso`, with their Luxon formats. */
const PARTS = {
  year: 'yyyy',
  month: 'MM',
  monthName: 'MMMM',
  dayOfMonth: 'dd',
  day: 'EEEE',
  hours: 'HH',
  minutes: 'mm',
  seconds: 'ss',
};

/** Invalid unless the text begins with a year. One without an offset is in the zone. */
export function readIso(text: string, zone: string): DateTime {
  return DateTime.fromISO(/^\d{4}-/.test(text) ? text.replace(' ', 'T') : '', { zone });
}

/**
 * @param style of a field without a pattern
 * @param isInstant a date or a time of day has no zone, and is shown as it was written
 */
export function temporalType(
  style: Intl.DateTimeFormatOptions,
  isInstant = false,
): Omit<FieldType, 'example' | 'parse'> {
  function toDateTime(value: FieldValue, { locale, timeZone }: Omit<Regional, 'localize'>): DateTime | undefined {
    if (typeof value !== 'string') return undefined;
    const date = DateTime.fromISO(value, { zone: isInstant ? timeZone : 'UTC', locale: languageTag(locale) });
    return date.isValid ? date : undefined;
  }
  return {
    ...scalarType,
    format(value, { pattern }, regional) {
      const date = toDateTime(value, regional);
      if (!date) return asText(value);
      return pattern ? formatDate(date, pattern) : date.toLocaleString(style);
    },
    renderData(value, _field, context) {
      const date = toDateTime(value, context);
      if (!date) return context.shown;
      const parts = Object.entries(PARTS).map(([name, format]): [string, string] => [name, date.toFormat(format)]);
      return [['value', context.shown], ['iso', asText(value)], ...parts];
    },
    control: 'lum_dateTimePicker',
  };
}
