import {
  FIELD_ROLES,
  FIELD_TYPES,
  hasParts,
  holdsFiles,
  isNumeric,
  isTemporal,
  plainField,
  retyped,
  type DataType,
  type FieldDefinition,
  type FieldRole,
  type Option,
} from '@/lib/definitions/fields';
import type * as Extension from '@/lib/definitions/extensions';
import { errorMessage } from '@/lib/base/platform';
import { wholeMatch } from '@/lib/definitions/rules';
import type { XmlElement } from '@/lib/base/xml';
import type { FolderReader } from './folder-reader';
import { isTrue } from './report';
import type { SourceDefinition } from './types';

const DATA_TYPES = Object.keys(FIELD_TYPES) as DataType[];

/** How many lists and groups may be inside each other. */
const MAX_DEPTH = 4;

export const IMPLICIT_FIELDS = (
  [
    ['contentId', 'STR_ID', 'guid'],
    ['serviceInstanceId', 'STR_ID', 'guid'],
    ['language', 'STR_LANGUAGE', 'string'],
    ['workflowState', 'STR_STATE', 'string'],
    ['isPublished', 'STR_STATE_PUBLISHED', 'boolean'],
    ['publishStartDate', 'STR_PUBLISH_START_DATE', 'dateTime'],
    ['publishEndDate', 'STR_PUBLISH_END_DATE', 'dateTime'],
    ['publishToPrincipals', 'STR_AUDIENCE', 'string'],
    ['publishToServiceInstances', 'STR_ALSO_IN', 'string'],
    ['slug', 'STR_SLUG', 'string'],
    ['createdDate', 'STR_CREATED', 'dateTime'],
    ['lastModifiedDate', 'STR_MODIFIED', 'dateTime'],
    ['createdBy', 'STR_CREATED_BY', 'lumisPrincipal'],
  ] as const
).map(([id, name, dataType]) => plainField(id, dataType, { name, origin: 'implicit', display: false, readOnly: true }));

export function fieldWithRole(source: SourceDefinition, role: FieldRole): FieldDefinition | undefined {
  return source.allFields.find((field) => field.roles.includes(role));
}

/** An id may be SQL with an alias: `price * 2 as total`. */
export function splitAlias(text: string): { id: string; column: string } {
  const [, column = text, id = text] = /^(.*\S)\s+as\s+(\w+)$/is.exec(text) ?? [];
  return { id, column };
}

export const isSql = ({ column }: FieldDefinition): boolean => !/^[\p{L}_][\p{L}\p{N}_-]*$/u.test(column);

export function readOptions(element: XmlElement): Option[] {
  return [...element.all('options/option'), ...element.all('option'), ...element.all('data/option')].map(
    ({ attributes, text }) => ({
      value: attributes.value ?? text,
      text: text || (attributes.text ?? attributes.value ?? ''),
    }),
  );
}

/** Reads a field or, given that as `base`, an interface's override of it. */
export function readField(
  reader: FolderReader,
  element: XmlElement,
  base?: FieldDefinition,
  depth = 0,
): FieldDefinition {
  const { attributes } = element;
  const { id, column } = splitAlias(reader.required(element, 'id'));
  const old = base ?? plainField(id, 'string', { column });
  const number = (name: 'minLength' | 'maxLength' | 'minimumValue' | 'maximumValue' | 'maxSize'): number | undefined =>
    reader.number(element, attributes[name]) ?? old[name];
  const dataType =
    attributes.dataType &&
    reader.oneOf(element, 'data type', attributes.dataType, DATA_TYPES, 'It is read as a string.');
  const typed = dataType ? retyped(old, dataType) : old;
  const options = readOptions(element);
  const bigData = element.first('bigData');
  const lookup = attributes.lookupRelationId
    ? { relationId: attributes.lookupRelationId, fieldId: attributes.lookupFieldId }
    : old.lookup;
  const field: FieldDefinition = {
    ...typed,
    name: attributes.name ?? old.name,
    members: readMembers(reader, element, typed, depth),
    target: readTarget(reader, element, typed),
    column: attributes.columnName ?? old.column,
    roles: FIELD_ROLES.filter((role) => isTrue(attributes[role], old.roles.includes(role))),
    display: isTrue(attributes.display, old.display),
    readOnly: isTrue(attributes.readOnly, old.readOnly),
    required: isTrue(attributes.required, old.required),
    minLength: number('minLength'),
    maxLength: number('maxLength'),
    maxSize: number('maxSize'),
    pattern: attributes.pattern ?? old.pattern,
    defaultValue: attributes.defaultValue ?? old.defaultValue,
    options: options.length > 0 ? options : old.options,
    doOptionLookup: isTrue(attributes.doOptionLookup, old.doOptionLookup),
    lookup: isTrue(attributes.doLookup, true) ? lookup : undefined,
    extension: reader.extension<Extension.DataType>(element, ['parse', 'format', 'index']) ?? old.extension,
    isSearchable: attributes.isSearchable === undefined ? old.isSearchable : isTrue(attributes.isSearchable),
    search: bigData
      ? { weight: reader.number(bigData, bigData.attributes.weight), isFacet: isTrue(bigData.attributes.facet) }
      : old.search,
  };
  if (hasParts(field) && (field.extension || field.options.length > 0 || field.lookup || field.roles.length > 0))
    reader.error(element, `A ${field.dataType} cannot have a scriptPath, options, a lookup or a role.`);
  if (isNumeric(field)) return { ...field, minimumValue: number('minimumValue'), maximumValue: number('maximumValue') };
  if ((dataType || !attributes.dataType) && (attributes.minimumValue ?? attributes.maximumValue))
    reader.warn(element, 'Only numbers can have a minimum or a maximum value.');
  if (attributes.maxSize && !holdsFiles(field))
    reader.note(element, 'maxSize has an effect only on a field for files.');
  return isTemporal(field) ? field : { ...field, pattern: checkedPattern(reader, element, field.pattern) };
}

function readTarget(reader: FolderReader, element: XmlElement, field: FieldDefinition): FieldDefinition['target'] {
  const { foreignServiceId, foreignSourceId } = element.attributes;
  if (!foreignServiceId && !foreignSourceId) return field.target;
  if (field.type.namesItem) return { serviceId: foreignServiceId, sourceId: foreignSourceId };
  return reader.note(element, 'foreignServiceId and foreignSourceId have an effect only on a reference.');
}

function readMembers(
  reader: FolderReader,
  element: XmlElement,
  field: FieldDefinition,
  depth: number,
): FieldDefinition[] {
  const { dataType, type } = field;
  const children = element.all('field');
  if (!type.memberCount) {
    if (children.length > 0) reader.error(element, 'Only a list or a group can have a <field> inside.');
    return [];
  }
  if (depth >= MAX_DEPTH) return reader.error(element, `Lists and groups can be nested ${MAX_DEPTH} deep.`) ?? [];
  const members = children.length > 0 ? children.map((child) => readMember(reader, child, depth + 1)) : field.members;
  if (type.memberCount === 'one' && members.length !== 1)
    reader.error(element, `A ${dataType} needs exactly one <field> inside. For several, put them into a group.`);
  else if (members.length === 0) reader.error(element, `A ${dataType} needs a <field> inside.`);
  const repeated = members.find(({ id }, index) => members.findIndex((other) => other.id === id) < index);
  if (repeated) reader.error(element, `The field "${repeated.id}" is declared twice.`);
  return members;
}

function readMember(reader: FolderReader, element: XmlElement, depth: number): FieldDefinition {
  const member = readField(reader, element, undefined, depth);
  if (isSql(member))
    reader.error(element, 'The id of a field inside another is letters, digits, hyphens and underscores.');
  if (member.roles.length > 0 || member.lookup || member.readOnly || member.defaultValue !== undefined)
    reader.warn(element, 'Inside a list or a group, roles, lookups, readOnly and defaultValue are ignored.');
  return { ...member, roles: [], lookup: undefined, readOnly: false, defaultValue: undefined };
}

export function checkedPattern(
  reader: FolderReader,
  element: XmlElement,
  pattern: string | undefined,
): string | undefined {
  try {
    return pattern && wholeMatch(pattern) && pattern;
  } catch (error) {
    return reader.error(element, errorMessage(error));
  }
}
