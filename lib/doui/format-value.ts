import type { FieldValue } from '@/lib/content';
import type { DataType } from '@/lib/definitions';
import { languageTag } from '@/lib/structure';

export interface Regional {
  locale: string;
  timeZone: string;
  text: (key: string) => string;
}

export function formatDay(date: Date, { locale, timeZone }: Regional): string {
  return date.toLocaleDateString(languageTag(locale), { dateStyle: 'long', timeZone });
}

/** A value that does not fit its type, because the field was retyped, is shown as it is. */
export function formatValue(value: FieldValue, dataType: DataType, regional: Regional): string {
  if (value === null) return '';
  if (typeof value === 'boolean') return regional.text(value ? 'STR_YES' : 'STR_NO');
  const language = languageTag(regional.locale);
  if (typeof value === 'number') {
    return value.toLocaleString(language, { maximumFractionDigits: 10, useGrouping: dataType !== 'integer' });
  }
  if ((dataType !== 'date' && dataType !== 'dateTime') || Number.isNaN(Date.parse(value))) return value;
  if (dataType === 'date') return formatDay(new Date(value), { ...regional, timeZone: 'UTC' });
  return new Date(value).toLocaleString(language, {
    dateStyle: 'long',
    timeStyle: 'short',
    timeZone: regional.timeZone,
  });
}
