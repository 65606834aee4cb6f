import { DateTime } from 'luxon';
import { isNumeric, type DataType } from '@/lib/definitions/catalog';
import { newId } from '@/lib/base/platform';
import { passes } from '@/lib/definitions/rules';

/** Whose write it is, and where: what the `lum_current…` values stand for. */
export interface Circumstances {
  userId: string | null;
  serviceInstanceId: string;
  timeZone: string;
}

/** A text from a form, a URL or a definition as a value of a type. One that does not fit stays text, and fails validation. */
export function typedValue(dataType: DataType, text: string, timeZone: string): string | number | boolean {
  if (isNumeric(dataType)) return text !== '' && passes({ kind: 'number' }, text) ? Number(text) : text;
  if (dataType === 'boolean' && /^(true|1|on)$/i.test(text)) return true;
  if (dataType === 'boolean' && /^(false|0|)$/i.test(text)) return false;
  if (dataType !== 'date' && dataType !== 'dateTime') return text;
  const date = DateTime.fromISO(/^\d{4}-/.test(text) ? text.replace(' ', 'T') : '', { zone: timeZone });
  return (dataType === 'date' ? date.toISODate() : date.toUTC().toISO()) ?? text;
}

/** A value that a definition writes, which may be one of the `lum_` names. */
export function definedValue(
  dataType: DataType,
  text: string,
  { userId, serviceInstanceId, timeZone }: Circumstances,
): string | number | boolean | null {
  switch (text) {
    case 'lum_currentUser':
      return userId;
    case 'lum_newGuid':
      return newId();
    case 'lum_currentServiceInstanceId':
      return serviceInstanceId;
    case 'lum_currentDateTime':
      return dataType === 'time'
        ? DateTime.now().setZone(timeZone).toFormat('HH:mm')
        : typedValue(dataType, new Date().toISOString(), timeZone);
    default:
      return typedValue(dataType, text, timeZone);
  }
}
