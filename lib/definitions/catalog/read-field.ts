import { errorMessage } from '@/lib/base/platform';
import type { XmlElement } from '@/lib/base/xml';
import type * as Extension from '@/lib/definitions/extensions';
import {
  type DataType,
  endInstantType,
  FIELD_ROLES,
  FIELD_TYPES,
  type FieldDefinition,
  type FieldRole,
  hasBlocks,
  hasParts,
  holdsFiles,
  instantType,
  isNumeric,
  isTemporal,
  type Option,
  plainField,
  retyped,
  withMembers,
} from '@/lib/definitions/fields';
import { wholeMatch } from '@/lib/definitions/rules';
import { checkBigData } from './check-big-data';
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
    ['publishStartDate', 'STR_PUBLISH_START_DATE', 'dateTime', instantType],
    ['publishEndDate', 'STR_PUBLISH_END_DATE', 'dateTime', endInstantType],
    ['publishToPrincipals', 'STR_AUDIENCE', 'string'],
    ['publishToServiceInstances', 'STR_ALSO_IN', 'string'],
    ['slug', 'STR_SLUG', 'string'],
    ['createdDate', 'STR_CREATED', 'dateTime'],
    ['lastModifiedDate', 'STR_MODIFIED', 'dateTime'],
    ['createdBy', 'STR_CREATED_BY', 'lumisPrincipal'],
  ] as const
).map(([id, name, dataType, type = FIELD_TYPES[dataType]]) =>
  plainField(id, dataType, { name, type, origin: 'implicit', display: false, readOnly: true }),
);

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
  const options = [...element.all('options/option'), ...element.all('option'), ...element.all('data/option')];
  return options.map(({ attributes, text }) => ({
    value: attributes.value ?? text,
    text: text || (attributes.text ?? attributes.value ?? ''),
  }));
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
  const inherited = base ?? plainField(id, 'string', { column });
  const readLimit = (
    name: 'minLength' | 'maxLength' | 'minimumValue' | 'maximumValue' | 'maxSize',
  ): number | undefined => reader.number(element, attributes[name]) ?? inherited[name];
  const dataType =
    attributes.dataType &&
    reader.oneOf(element, 'data type', attributes.dataType, DATA_TYPES, 'It is read as a string.');
  const typed = dataType && dataType !== inherited.dataType ? retyped(inherited, dataType) : inherited;
  const options = readOptions(element);
  const bigData = element.first('bigData');
  if (bigData) checkBigData(reader, bigData, ['enabled', 'weight', 'facet']);
  const lookup = attributes.lookupRelationId
    ? { relationId: attributes.lookupRelationId, fieldId: attributes.lookupFieldId }
    : inherited.lookup;
  const field: FieldDefinition = {
    ...typed,
    name: attributes.name ?? inherited.name,
    hint: attributes.hint ?? inherited.hint,
    showsName: attributes.showName === undefined ? inherited.showsName : isTrue(attributes.showName),
    control: readInput(reader, element) ?? inherited.control,
    aliases: readAliases(reader, element) ?? inherited.aliases,
    members: readMembers(reader, element, typed, depth),
    target: readTarget(reader, element, typed),
    column: attributes.columnName ?? inherited.column,
    roles: FIELD_ROLES.filter((role) => isTrue(attributes[role], inherited.roles.includes(role))),
    display: isTrue(attributes.display, inherited.display),
    readOnly: isTrue(attributes.readOnly, inherited.readOnly),
    required: isTrue(attributes.required, inherited.required),
    minLength: readLimit('minLength'),
    maxLength: readLimit('maxLength'),
    maxSize: readLimit('maxSize'),
    pattern: attributes.pattern ?? inherited.pattern,
    defaultValue: attributes.defaultValue ?? inherited.defaultValue,
    options: options.length > 0 ? options : inherited.options,
    doOptionLookup: isTrue(attributes.doOptionLookup, inherited.doOptionLookup),
    lookup: isTrue(attributes.doLookup, true) ? lookup : undefined,
    choices: isTrue(attributes.doLookup, true) && options.length === 0 ? inherited.choices : undefined,
    extension: reader.extension<Extension.DataType>(element, ['parse', 'format', 'index']) ?? inherited.extension,
    isSearchable: attributes.isSearchable === undefined ? inherited.isSearchable : isTrue(attributes.isSearchable),
    search: bigData
      ? { weight: reader.number(bigData, bigData.attributes.weight), isFacet: isTrue(bigData.attributes.facet) }
      : inherited.search,
  };
  if (!isTrue(bigData?.attributes.enabled, true)) field.isSearchable = false;

  const roles = field.roles.filter((role) => role !== 'isDetail' || !hasBlocks(field));
  const hasScalarSettings = field.extension || field.options.length > 0 || field.lookup || roles.length > 0;
  if (hasParts(field) && hasScalarSettings) {
    reader.error(element, `A ${field.dataType} cannot have a scriptPath, options, a lookup or a role.`);
  }
  if (depth === 0 && withMembers(field.members, true).some(hasBlocks)) {
    reader.error(element, 'Blocks cannot be inside a list or a group of a source.');
  }
  if (isNumeric(field)) {
    return { ...field, minimumValue: readLimit('minimumValue'), maximumValue: readLimit('maximumValue') };
  }
  const hasUnknownType = attributes.dataType && !dataType;
  const hasRange = attributes.minimumValue ?? attributes.maximumValue;
  if (hasRange && !hasUnknownType) reader.warn(element, 'Only numbers can have a minimum or a maximum value.');
  if (attributes.maxSize && !holdsFiles(field)) {
    reader.note(element, 'maxSize has an effect only on a field for files.');
  }
  // The pattern of a date, like that of a number, is a format and not a regular expression.
  return isTemporal(field) ? field : { ...field, pattern: checkPattern(reader, element, field.pattern) };
}

/** The controls that a field may ask for, in place of its type's. */
const INPUTS = ['lum_dropDownList', 'lum_radioButton', 'lum_checkBoxList', 'lum_itemPicker'];

function readInput(reader: FolderReader, element: XmlElement): string | undefined {
  const { control } = element.attributes;
  return control ? reader.oneOf(element, 'input', control, INPUTS, 'The field gets that of its type.') : undefined;
}

function readAliases(reader: FolderReader, element: XmlElement): FieldDefinition['aliases'] {
  const aliases = element
    .all('alias')
    .map((alias) => ({ name: reader.required(alias, 'name'), prefix: alias.attributes.prefix }));
  return aliases.length > 0 ? aliases : undefined;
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
  if (depth >= MAX_DEPTH) {
    reader.error(element, `Lists and groups can be nested ${MAX_DEPTH} deep.`);
    return [];
  }
  const members = children.length > 0 ? children.map((child) => readMember(reader, child, depth + 1)) : field.members;
  if (type.memberCount === 'one' && members.length !== 1) {
    reader.error(element, `A ${dataType} needs exactly one <field> inside. For several, put them into a group.`);
  } else if (members.length === 0) reader.error(element, `A ${dataType} needs a <field> inside.`);
  checkDistinct(reader, element, members);
  return members;
}

export function checkDistinct(reader: FolderReader, element: XmlElement, members: FieldDefinition[]): void {
  const repeated = members.find(({ id }, index) => members.findIndex((other) => other.id === id) < index);
  if (repeated) reader.error(element, `The field "${repeated.id}" is declared twice.`);
}

export function readMember(reader: FolderReader, element: XmlElement, depth: number): FieldDefinition {
  const member = readField(reader, element, undefined, depth);
  if (isSql(member)) {
    reader.error(element, 'The id of a field inside another is letters, digits, hyphens and underscores.');
  }
  const hasIgnoredSettings =
    member.roles.length > 0 || member.lookup || member.readOnly || member.defaultValue !== undefined;
  if (hasIgnoredSettings) {
    reader.warn(element, 'Inside a list or a group, roles, lookups, readOnly and defaultValue are ignored.');
  }
  return { ...member, roles: [], lookup: undefined, readOnly: false, defaultValue: undefined };
}

/** Returns the pattern, unless JavaScript cannot read it, as with some of Java's: that is reported. */
export function checkPattern(
  reader: FolderReader,
  element: XmlElement,
  pattern: string | undefined,
): string | undefined {
  try {
    if (pattern) wholeMatch(pattern);
    return pattern;
  } catch (error) {
    return reader.warn(element, `${errorMessage(error)}. Values are not checked against it.`);
  }
}
