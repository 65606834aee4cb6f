// Days, and the instants at which they begin and end in a time zone.
import { DateTime } from 'luxon';

/** Whether it is written as a day, such as 2030-01-31. That day may not exist. */
export function isDay(value: unknown): boolean {
  return typeof value === 'string' && /^\d{4}-\d\d-\d\d$/.test(value);
}

export function dayOf(instant: string, zone: string): string | null {
  const local = DateTime.fromISO(instant, { zone });
  // A later year has five digits and a sign, and would sort first.
  return local.year > 9999 ? '9999-12-31' : local.toISODate();
}

/** Not always midnight, which some clocks skip. Null for a day that does not exist. */
export function startOfDay(day: string, zone: string): string | null {
  return DateTime.fromISO(day, { zone }).toUTC().toISO();
}

/** The first instant that is no longer in it. */
export function endOfDay(day: string, zone: string): string | null {
  const next = DateTime.fromISO(day, { zone: 'UTC' }).plus({ days: 1 }).toISODate();
  return next && startOfDay(next, zone);
}
