import { DateTime } from 'luxon';
import { fieldWithRole, type SourceDefinition } from '@/lib/definitions/catalog';
import { fieldValue } from '@/lib/definitions/fields';
import type { Item } from './item';

interface OwnDate {
  /** In ISO form: a day, or an instant. */
  value: string;
  /** When it begins. */
  start: Date;
}

/** The date that an item is about, such as an event's start: that of its field with the role `isPrimaryDate`. */
export function ownDateOf(item: Item, source: SourceDefinition, timeZone: string): OwnDate | undefined {
  const field = fieldWithRole(source, 'isPrimaryDate');
  const value = field && fieldValue(item.fields, field.id);
  if (typeof value !== 'string' || !/^\d{4}-/.test(value)) return undefined;
  const start = DateTime.fromISO(value, { zone: timeZone });
  return start.isValid ? { value, start: start.toJSDate() } : undefined;
}
