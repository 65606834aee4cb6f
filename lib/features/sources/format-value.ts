import { DateTime } from 'luxon';
import { isSafeAddress, sanitizeHtml } from '@/lib/model/content';
import { isTemporal, type FieldDefinition } from '@/lib/definitions/catalog';
import type { Value } from '@/lib/definitions/extensions';
import { languageTag } from '@/lib/base/language';
import { formatDate, formatNumber, toDateTime } from './patterns';
import type { SourceContext } from './types';

type Regional = Pick<SourceContext, 'locale' | 'timeZone' | 'localize'>;

const DATE_STYLES: Record<string, Intl.DateTimeFormatOptions> = {
  date: DateTime.DATE_FULL,
  time: DateTime.TIME_SIMPLE,
  dateTime: { ...DateTime.DATE_FULL, ...DateTime.TIME_SIMPLE },
};

export const isAddress = ({ dataType }: FieldDefinition): boolean =>
  ['url', 'media', 'image', 'document', 'file', 'files'].includes(dataType);

/** A value as a visitor reads it. One that does not fit its type, because the field was retyped, is shown as it is. */
export function formatValue(field: FieldDefinition, value: Value, regional: Regional): string {
  if (value === null) return '';
  const text = field.extension?.format?.(value, regional.locale) ?? plainly(field, value, regional);
  // Again on read: the value may come from another database, or from before the field was retyped.
  if (field.dataType === 'html') return sanitizeHtml(text);
  return isAddress(field) && !isSafeAddress(text) ? '' : text;
}

function plainly({ dataType, pattern }: FieldDefinition, value: NonNullable<Value>, regional: Regional): string {
  const { locale, timeZone } = regional;
  if (typeof value === 'boolean') return regional.localize(value ? 'STR_YES' : 'STR_NO');
  if (typeof value === 'number') {
    const useGrouping = dataType !== 'integer' && dataType !== 'long';
    return pattern
      ? formatNumber(value, pattern, locale)
      : value.toLocaleString(languageTag(locale), { maximumFractionDigits: 10, useGrouping });
  }

  const date = isTemporal(dataType) ? toDateTime(value, dataType, locale, timeZone) : undefined;
  if (!date?.isValid) return value;
  return pattern ? formatDate(date, pattern) : date.toLocaleString(DATE_STYLES[dataType]);
}
