/** As an input for a date and time holds it. By default, on the browser's clock. */
export const onClock = (date: Date, timeZone?: string): string =>
  Number.isNaN(+date) ? '' : date.toLocaleString('sv', { timeZone }).replace(' ', 'T').slice(0, 16);
