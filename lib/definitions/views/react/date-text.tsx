import type { ComponentProps, ReactNode } from 'react';
import { useLocale } from './context.js';

interface DateTextProps extends Omit<ComponentProps<'time'>, 'children' | 'dateTime'> {
  /** An instant, a day or a time of day, in ISO 8601. */
  value: string | null | undefined;
  /** By default a long date, or a short time for a time of day. */
  format?: Intl.DateTimeFormatOptions;
}

const DAY = /^\d{4}-\d\d-\d\d$/;
const TIME_OF_DAY = /^\d\d:\d\d/;
const TIME_OPTION = /^(timeStyle|hour|minute|second|dayPeriod|timeZoneName)/;

function withoutTime(format: Intl.DateTimeFormatOptions): Intl.DateTimeFormatOptions {
  return Object.fromEntries(Object.entries(format).filter(([option]) => !TIME_OPTION.test(option)));
}

/** A day or a time of day has no zone, and is shown as it was written. */
function textOf(value: string, locale: string, timeZone: string, format?: Intl.DateTimeFormatOptions): string {
  const isTime = TIME_OF_DAY.test(value);
  const date = new Date(isTime ? `1970-01-01T${value}Z` : value);
  if (Number.isNaN(date.getTime())) return value;
  const options = format ?? (isTime ? { timeStyle: 'short' } : { dateStyle: 'long' });
  if (isTime) return date.toLocaleString(locale, { ...options, timeZone: 'UTC' });
  if (DAY.test(value)) return date.toLocaleDateString(locale, { ...withoutTime(options), timeZone: 'UTC' });
  return date.toLocaleString(locale, { timeZone, ...options });
}

/** A `<time>` in the page's locale and the website's zone. */
export function DateText({ value, format, ...attributes }: DateTextProps): ReactNode {
  const { locale, timeZone } = useLocale();
  if (!value) return null;
  // A browser may space a date otherwise than the server did.
  return (
    <time dateTime={value} suppressHydrationWarning {...attributes}>
      {textOf(value, locale, timeZone, format)}
    </time>
  );
}
