import { DateTime } from 'luxon';
import { languageTag } from '@/lib/base/language';
import { cellText } from '../cells/cell-text';
import { dateOrderOf, hasTime, readDate } from '../cells/read-date';
import { isDay, startOfDay } from '../days';
import type { FieldType } from '../field';
import { withoutTime } from '../patterns';
import { asText } from '../values';
import { dateType } from './date';
import { instantType } from './instant';
import { readIso } from './temporal';

const WITHOUT_OFFSET = /^\d{4}-\d\d-\d\dT\d\d:\d\d(:\d\d(\.\d+)?)?$/;

/** An instant, or a whole day. A day is stored as it is written, so it is the same day in whatever zone its website is. */
export const dateTimeType: FieldType = {
  ...instantType,
  withoutDays: instantType,
  parse(input, field, context) {
    const isLocal = typeof input === 'string' && WITHOUT_OFFSET.test(input);
    const withOffset = isLocal ? instantType.fromText(input, field, context.timeZone) : input;
    const instant = instantType.parse(withOffset, field, context);
    return instant !== null && isDay(input) ? (input as string) : instant;
  },
  fromText: (text, field, timeZone) => (isDay(text) ? text : instantType.fromText(text, field, timeZone)),
  cellReader(_field, { texts, dateOrder = dateOrderOf(texts), timeZone }) {
    return (cell) => {
      const text = cellText(cell);
      const date = readDate(text, dateOrder, timeZone);
      return hasTime(text, dateOrder) ? date.toISO() : date.toISODate();
    };
  },
  toInput: (value, field, timeZone) => (isDay(value) ? asText(value) : instantType.toInput(value, field, timeZone)),
  toApi: (value, timeZone) => (isDay(value) && startOfDay(asText(value), timeZone)) || value,
  format(value, field, regional) {
    if (!isDay(value)) return instantType.format(value, field, regional);
    const pattern = field.pattern && withoutTime(field.pattern);
    const showsOnlyTime = field.pattern && !pattern;
    return showsOnlyTime ? '' : dateType.format(value, { ...field, pattern }, regional);
  },
  describe(value, field, regional) {
    if (!isDay(value)) return instantType.describe(value, field, regional);
    const day = readIso(asText(value), 'UTC').setLocale(languageTag(regional.locale));
    return day.isValid ? day.toLocaleString(DateTime.DATE_MED) : asText(value);
  },
  renderData(value, field, context) {
    if (!isDay(value)) return instantType.renderData(value, field, context);
    const node = dateType.renderData(value, field, context);
    return Array.isArray(node) ? [...node, ['isWholeDay', 'true']] : node;
  },
};
