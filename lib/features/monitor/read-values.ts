import { DateTime } from 'luxon';
import { type Message, message } from '@/lib/base/language';
import { invalid } from '@/lib/base/platform';
import type { EventField } from '@/lib/definitions/catalog';
import { unflatten, type Values } from './fields';

/** The fields of an event, ready to be looked up. */
export interface Shape {
  fields: Map<string, EventField>;
  /** The ids that hold further fields. */
  groups: Set<string>;
  /** The ids of the multi-valued fields, the outermost first. */
  lists: string[];
}

/** `a` and `a.b` for `a.b.c`. */
const ancestorsOf = (id: string): string[] => [...id.matchAll(/\./g)].map(({ index }) => id.slice(0, index));

export function shapeOf(fields: EventField[]): Shape {
  const groups = fields.flatMap(({ id, type }) => (type === 'complex' ? [...ancestorsOf(id), id] : ancestorsOf(id)));
  const byId = new Map(fields.map((field) => [field.id, field]));
  const lists = [...byId.values()].filter(({ isMultiValued }) => isMultiValued).map(({ id }) => id);
  return { fields: byId, groups: new Set(groups), lists: lists.sort() };
}

const isObject = (value: unknown): value is Values =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

/** PostgreSQL's JSON holds neither NUL nor a lone surrogate. */
export const toStorableText = (text: string): string => text.replaceAll('\0', '').toWellFormed();

function instantOf(value: unknown): string | undefined {
  const isIso = typeof value === 'string' && /^\d{4}/.test(value);
  let date = value;
  if (isIso) date = DateTime.fromISO(value).toJSDate();
  if (typeof value === 'number') date = new Date(value);
  if (!(date instanceof Date)) return undefined;
  const year = date.getUTCFullYear();
  return year >= 1 && year <= 9999 ? date.toISOString() : undefined;
}

function readValue(shape: Shape, { id, type }: EventField, value: unknown): unknown {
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
      if (!isObject(value)) return refuse(message('not_an_object'));
      const prefix = `${id}.`;
      const members = Object.entries(readValues(shape, value, prefix));
      return unflatten(Object.fromEntries(members.map(([key, member]) => [key.slice(prefix.length), member])));
    }
    default:
      return typeof value === 'string' ? toStorableText(value) : refuse(message('not_text'));
  }
}

/** Takes dotted and nested keys alike. Drops what is null or not declared, and refuses a value of another type. */
export function readValues(shape: Shape, input: Values, prefix = '', values: Values = {}): Values {
  for (const [key, value] of Object.entries(input)) {
    if (value === null || value === undefined) continue;
    const id = prefix + key;
    const field = shape.fields.get(id);
    if (!field && !shape.groups.has(id)) continue;
    const list = key.includes('.') ? enclosingList(shape, id, prefix) : undefined;
    if (list) throw invalid({ [id]: message('outside_its_list', { list }) });
    if (field?.isMultiValued) {
      if (!Array.isArray(value)) throw invalid({ [id]: message('not_a_list') });
      values[id] = value.filter((entry) => entry !== null).map((entry) => readValue(shape, field, entry));
    } else if (shape.groups.has(id) && isObject(value) && !(value instanceof Date)) {
      readValues(shape, value, `${id}.`, values);
    } else values[id] = readValue(shape, field ?? { id, type: 'complex' }, value);
  }
  return values;
}

/** The multi-valued field that a dotted key would reach into. */
function enclosingList({ lists }: Shape, id: string, prefix: string): string | undefined {
  return lists.find((list) => list.length >= prefix.length && id.startsWith(`${list}.`));
}
