import type { XmlElement } from '@/lib/xml';
import { flag, oneOf, requiredAttribute, wholeNumber } from './attributes';
import { DATA_TYPES, FIELD_ROLES, type FieldDefinition, type FieldRole, type SourceDefinition } from './types';

/** Reads a service's source or, given that as `base`, an interface's override of it. */
export function readSource(element: XmlElement, base?: SourceDefinition): SourceDefinition {
  const list = element.first('fields');
  const inherited = base?.fields ?? [];
  const listed = element.all('fields/field').map((field) => readField(field, inherited));
  const inheritsAll = !list || list.attributes.inherit === 'all';
  const fields = new Map([...(inheritsAll ? inherited : []), ...listed].map((field) => [field.id, field]));
  const maxRows = element.first('maxRows');
  return {
    id: requiredAttribute(element, 'id'),
    type: element.attributes.type ?? base?.type ?? 'contentTable',
    fields: [...fields.values()],
    maxRows: maxRows ? wholeNumber(maxRows, maxRows.text) : base?.maxRows,
  };
}

function readField(element: XmlElement, inherited: FieldDefinition[]): FieldDefinition {
  const id = requiredAttribute(element, 'id');
  const base = inherited.find((field) => field.id === id);
  const { name, dataType, maxLength } = element.attributes;
  return {
    id,
    name: name ?? base?.name ?? id,
    dataType: dataType ? oneOf(element, 'data type', dataType, DATA_TYPES) : (base?.dataType ?? 'string'),
    roles: FIELD_ROLES.filter((role) => flag(element, role, base?.roles.includes(role))),
    display: flag(element, 'display', base?.display ?? true),
    required: flag(element, 'required', base?.required),
    maxLength: wholeNumber(element, maxLength) ?? base?.maxLength,
  };
}

export function fieldWithRole(source: SourceDefinition, role: FieldRole): FieldDefinition | undefined {
  return source.fields.find((field) => field.roles.includes(role));
}
