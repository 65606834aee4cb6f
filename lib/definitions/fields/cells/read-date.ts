import { DateTime, Info } from 'luxon';
import { message } from '@/lib/base/language';
import { unreadableCell } from './cell-text';

export type DateOrder = 'dmy' | 'mdy';

const NUMERIC = /^(\d{1,2})([/.-]) ?(\d{1,2})\2 ?(\d{4})\b/;
const YEAR_FIRST = /^(\d{4})[/.-](\d{1,2})[/.-](\d{1,2})(?!\d)/;
const DAY_THEN_NAME = /^(\d{1,2})(?:st|nd|rd|th|º|\.)?[ /-](?:de |of )?(\p{L}{3,})\.?,?[ /-](?:de )?(\d{4})\b/iu;
const NAME_THEN_DAY = /^(\p{L}{3,})\.? (\d{1,2})(?:st|nd|rd|th)?,? (\d{4})\b/iu;
const TIME =
  /^(\d{1,2})[:h](\d{2})(?::(\d{2})(?:[.,](\d+))?)? ?(?:([ap])\.? ?m\.?)? ?(z|utc|gmt)? ?(?:([+-]\d{2}):?(\d{2})?)?$/i;

const COMPACT = /^(\d{4})(\d{2})(\d{2})$/;
const LEADING_WEEKDAY = /^\p{L}[\p{L}-]+\.?, /u;
const BEFORE_TIME = /^(T|,? (at |às )?)/;
const TWO_DIGIT_YEAR = /^\d{1,2}[/. -]\w{1,9}[/. -]\d{2}\b/;

const MONTH_NAMES = ['en', 'pt', 'es', 'fr', 'de', 'it'].map((locale) =>
  Info.months('long', { locale }).map((name) => name.toLowerCase()),
);

/** The order that a column's own values prove: 25/03/2024 can only have its day first. */
export function dateOrderOf(cells: string[]): DateOrder | undefined {
  const proven = new Set<DateOrder>();
  for (const [, first, , second] of cells.map((cell) => NUMERIC.exec(cell.trim()) ?? [])) {
    if (Number(first) > 12) proven.add('dmy');
    if (Number(second) > 12) proven.add('mdy');
  }
  return proven.size === 1 ? [...proven][0] : undefined;
}

function splitAtTime(
  cell: string,
  order: DateOrder | undefined,
): { text: string; day: ReturnType<typeof readDay>; rest: string } {
  const text = cell.replace(/\s+/g, ' ').replace(LEADING_WEEKDAY, '');
  const day = readDay(text, order);
  return { text, day, rest: text.slice(day?.length).replace(BEFORE_TIME, '') };
}

/** For a cell that `readDate` takes. */
export function hasTime(cell: string, order: DateOrder | undefined): boolean {
  return splitAtTime(cell, order).rest !== '';
}

/** Reads a date, with or without a time. One without an offset is in `zone`. */
export function readDate(cell: string, order: DateOrder | undefined, zone: string): DateTime<true> {
  const { text, day, rest } = splitAtTime(cell, order);
  const time = rest ? readTime(rest) : { clock: {}, offset: undefined };
  if (!day || !time) {
    throw unreadableCell(message(TWO_DIGIT_YEAR.test(text) ? 'cell_short_year' : 'cell_not_a_date', { text: cell }));
  }
  const date = DateTime.fromObject(
    { year: day.year, month: day.month, day: day.day, ...time.clock },
    { zone: time.offset ?? zone },
  );
  if (!date.isValid || date.year < 1000) throw unreadableCell(message('cell_no_such_date', { text: cell }));
  return date;
}

export function readTime(
  text: string,
): { clock: Record<'hour' | 'minute' | 'second' | 'millisecond', number>; offset?: string } | undefined {
  const match = TIME.exec(text.replace(/\s+/g, ' '));
  if (!match) return undefined;
  const [, hours, minutes, seconds = 0, fraction = '', meridiem, utc, offsetHours, offsetMinutes = '00'] = match;
  if (meridiem && Number(hours) > 12) return undefined;
  let hour = Number(hours);
  if (meridiem) hour %= 12;
  if (meridiem?.toLowerCase() === 'p') hour += 12;
  const clock = {
    hour,
    minute: Number(minutes),
    second: Number(seconds),
    millisecond: Number(fraction.padEnd(3, '0').slice(0, 3)),
  };
  return { clock, offset: offsetHours ? `UTC${offsetHours}:${offsetMinutes}` : utc && 'UTC' };
}

/** The day that the text begins with. `length` is how many characters it takes. */
function readDay(
  text: string,
  order: DateOrder | undefined,
): Record<'year' | 'month' | 'day' | 'length', number> | undefined {
  const toDay = (match: string[], year: unknown, month: unknown, day: unknown): ReturnType<typeof readDay> =>
    month ? { year: Number(year), month: Number(month), day: Number(day), length: match[0]?.length ?? 0 } : undefined;
  const yearFirst = YEAR_FIRST.exec(text) ?? COMPACT.exec(text);
  if (yearFirst) return toDay(yearFirst, yearFirst[1], yearFirst[2], yearFirst[3]);
  const dayFirst = DAY_THEN_NAME.exec(text);
  if (dayFirst) return toDay(dayFirst, dayFirst[3], monthNamed(dayFirst[2]), dayFirst[1]);
  const nameFirst = NAME_THEN_DAY.exec(text);
  if (nameFirst) return toDay(nameFirst, nameFirst[3], monthNamed(nameFirst[1]), nameFirst[2]);
  const match = NUMERIC.exec(text);
  if (!match) return undefined;

  const [, first, separator, second, year] = match;
  // No country that writes dates with dots puts the month first.
  const isDayFirst = separator === '.' || Number(first) === Number(second);
  const settled = order ?? (isDayFirst ? 'dmy' : dateOrderOf([text]));
  if (!settled) throw unreadableCell(message('cell_date_ambiguous', { text: match[0] }));
  return settled === 'dmy' ? toDay(match, year, second, first) : toDay(match, year, first, second);
}

function monthNamed(name = ''): number | undefined {
  const months = MONTH_NAMES.flatMap((names) =>
    names.flatMap((month, index) => (month.startsWith(name.toLowerCase()) ? index + 1 : [])),
  );
  return new Set(months).size === 1 ? months[0] : undefined;
}
