/** Formats a date as the value of a `datetime-local` input. By default, in the browser's time zone. */
export function toLocalDateTime(date: Date, timeZone?: string): string {
  if (Number.isNaN(date.getTime())) return '';
  // Swedish writes dates as YYYY-MM-DD HH:mm:ss.
  const text = date.toLocaleString('sv', { timeZone });
  return text.replace(' ', 'T').slice(0, 'YYYY-MM-DDTHH:mm'.length);
}
