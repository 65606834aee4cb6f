import { DateTime } from 'luxon';
import type { EventField } from '@/lib/definitions/catalog';
import { message, type Message } from '@/lib/base/language';
import { invalid } from '@/lib/base/platform';
import { nested, type Values } from './fields';

/** The fields of an event, ready to be looked up. */
export interface Shape {
  fields: Map<string, EventField>;
  /** The ids that hold further fields. */
  groups: Set<string>;
}

export function shapeOf(fields: EventField[]): Shape {
  const groups = fields.flatMap(({ id, type }) => [
    ...[...id.matchAll(/\./g)].map(({ index }) => id.slice(0, index)),
    ...(type === 'complex' ? [id] : []),
  ]);
  return { fields: new Map(fields.map((field) => [field.id, field])), groups: new Set(groups) };
}

const isObject = (value: unknown): value is Values =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

export const storable = (text: string): string => text.replaceAll('\0', '').toWellFormed();

function instantOf(value: unknown): string | undefined {
  const isIso = typeof value === 'string' && /^\d{4}/.test(value);
  let date = value;
  if (isIso) date = DateTime.fromISO(value).toJSDate();
  if (typeof value === 'number') date = new Date(value);
  return date instanceof Date && date.getUTCFullYear() >= 1 && date.getUTCFullYear() <= 9999
    ? date.toISOString()
    : undefined;
}

function readOne(shape: Shape, { id, type }: EventField, value: unknown): unknown {
  const refuse = (problem: Message): never => {
    throw invalid({ [id]: problem });
  };
  switch (type) {
    case 'boolean':
      return typeof value === 'boolean' ? value : refuse(message('not_a_boolean'));
    case 'double':
      return Number.isFinite(value) ? value : refuse(message('not_a_number'));
    case 'long':
      return typeof value === 'number' && Math.abs(value) <= 2 ** 63
        ? Math.trunc(value)
        : refuse(message('not_a_number'));
    case 'datetime':
      return instantOf(value) ?? refuse(message('not_an_instant'));
    case 'complex': {
      const inner = Object.entries(
        isObject(value) ? readValues(shape, value, `${id}.`) : refuse(message('not_an_object')),
      );
      return nested(Object.fromEntries(inner.map(([key, each]) => [key.slice(id.length + 1), each])));
    }
    default:
      return typeof value === 'string' ? storable(value) : refuse(message('not_text'));
  }
}

/** Takes dotted and nested keys alike. Drops what is null or not declared, and refuses a value of another type. */
export function readValues(shape: Shape, given: Values, prefix = '', values: Values = {}): Values {
  for (const [key, value] of Object.entries(given)) {
    if (value === null || value === undefined) continue;
    const id = prefix + key;
    const field = shape.fields.get(prefix + key);
    if (!field && !shape.groups.has(id)) continue;
    const list = key.includes('.') ? listAround(shape, id, prefix) : undefined;
    if (list) throw invalid({ [id]: message('outside_its_list', { list }) });
    if (field?.isMultiValued) {
      if (!Array.isArray(value)) throw invalid({ [id]: message('not_a_list') });
      values[id] = value.filter((each) => each !== null).map((each) => readOne(shape, field, each));
    } else if (shape.groups.has(id) && isObject(value) && !(value instanceof Date))
      readValues(shape, value, `${id}.`, values);
    else values[id] = readOne(shape, field ?? { id, type: 'complex' }, value);
  }
  return values;
}

/** The multi-valued field that a dotted key would reach into. */
function listAround({ fields }: Shape, id: string, prefix: string): string | undefined {
  const outer = [...id.matchAll(/\./g)]
    .filter(({ index }) => index >= prefix.length)
    .map(({ index }) => id.slice(0, index));
  return outer.find((each) => fields.get(each)?.isMultiValued);
}
