import { formatMessage, type Message, message } from '@/lib/base/language';
import type { XmlElement } from '@/lib/base/xml';
import { isTrue, type Report } from './report';

export const EVENT_FIELD_TYPES = [
  'boolean',
  'double',
  'long',
  'keyword',
  'string',
  'text',
  'url',
  'datetime',
  'complex',
] as const;

/** The fields inside a complex one have its id, a dot and their own. */
export interface EventField {
  id: string;
  type: (typeof EVENT_FIELD_TYPES)[number];
  isMultiValued?: boolean;
}

/** Something that monitoring records. It has the native fields too. */
export interface EventDefinition {
  id: string;
  name: string;
  fields: EventField[];
}

const FIELD_ID = /^[A-Za-z][\w-]*(\.[A-Za-z][\w-]*)*$/;
const MAX_FIELD_ID_LENGTH = 200;

export const EVENT_ID = /^[\w-]+(\.[\w-]+)*$/;

/** Why a field cannot stand among these. Undefined if it can. */
export function eventFieldProblem({ id }: EventField, all: EventField[]): Message | undefined {
  if (!FIELD_ID.test(id) || id.length > MAX_FIELD_ID_LENGTH) return message('event_field_id_malformed', { id });
  if (id.startsWith('lum_')) return message('event_field_id_reserved', { id });
  if (all.filter((other) => other.id === id).length > 1) return message('event_field_repeated', { id });
  const outer = all.find((other) => other.type !== 'complex' && id.startsWith(`${other.id}.`));
  return outer && message('event_field_not_complex', { outer: outer.id, id });
}

export function readEvents(root: XmlElement | undefined, report: Report): EventDefinition[] {
  function fieldsIn(parent: XmlElement, prefix: string): [XmlElement, EventField][] {
    return parent.all('field').flatMap((element) => {
      const id = prefix + report.required(element, 'id');
      const impliedType = element.first('field') ? 'complex' : 'string';
      const { type: typeName = impliedType, multiValued } = element.attributes;
      const type = report.oneOf(element, 'field type', typeName, EVENT_FIELD_TYPES) ?? 'string';
      return [[element, { id, type, isMultiValued: isTrue(multiValued) }], ...fieldsIn(element, `${id}.`)];
    });
  }
  return (root?.all('event') ?? []).map((element) => {
    const id = report.required(element, 'id');
    const declared = fieldsIn(element, '');
    if (id && !EVENT_ID.test(id)) report.error(element, `The id "${id}" must be words joined by dots.`);
    const fields = declared.map(([, field]) => field);
    for (const [place, field] of declared) {
      const problem = eventFieldProblem(field, fields);
      if (problem) report.error(place, formatMessage(problem));
    }
    return { id, name: element.attributes.name ?? id, fields };
  });
}
