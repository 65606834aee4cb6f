/** Formats a date as 2030-01-31T14:30. By default, in the browser's time zone. */
export function toLocalDateTime(date: Date, timeZone?: string): string {
  if (Number.isNaN(date.getTime())) return '';
  // Swedish writes dates as YYYY-MM-DD HH:mm:ss.
  const text = date.toLocaleString('sv', { timeZone });
  return text.replace(' ', 'T').slice(0, 'YYYY-MM-DDTHH:mm'.length);
}

/**
 * What was typed on the browser's clock, as an instant. A text that is no date stays as it is, for the server to refuse.
 * @param isEnd a day without a time stands for its end, and not its start
 */
export function toInstant(typed: string, isEnd = false): string {
  const match = /^([1-9]\d{3})-(\d\d)-(\d\d)(T.*)?$/.exec(typed);
  if (!match) return typed;
  const [, year, month, day, time] = match;
  const date = time ? new Date(typed) : new Date(Number(year), Number(month) - 1, Number(day) + Number(isEnd));
  return Number.isNaN(date.getTime()) ? typed : date.toISOString();
}

/** The reverse: only the day, where that says the same. */
export function toTyped(instant: string, isEnd = false): string {
  if (!instant.endsWith('Z')) return instant;
  const [day = ''] = toLocalDateTime(new Date(Date.parse(instant) - Number(isEnd))).split('T');
  return toInstant(day, isEnd) === instant ? day : toLocalDateTime(new Date(instant));
}
