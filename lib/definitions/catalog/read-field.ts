import type * as Extension from '@/lib/definitions/extensions';
import { errorMessage } from '@/lib/base/platform';
import { wholeMatch } from '@/lib/definitions/rules';
import type { XmlElement } from '@/lib/base/xml';
import type { FolderReader } from './folder-reader';
import { isTrue } from './report';
import type { DataType, FieldDefinition, FieldRole, Option, SourceDefinition } from './types';
import { DATA_TYPES, FIELD_ROLES } from './vocabulary';

export const isNumeric = (dataType: DataType): boolean => ['integer', 'long', 'number', 'double'].includes(dataType);
export const isTemporal = (dataType: DataType): boolean => ['date', 'time', 'dateTime'].includes(dataType);
export const holdsFiles = ({ dataType }: FieldDefinition): boolean =>
  ['media', 'image', 'document', 'file', 'files'].includes(dataType);

export function plainField(id: string, more: Partial<FieldDefinition> = {}): FieldDefinition {
  const flags = { display: true, readOnly: false, required: false, doOptionLookup: false };
  return { id, name: id, dataType: 'string', origin: 'stored', column: id, roles: [], options: [], ...flags, ...more };
}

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
).map(([id, name, dataType]) => plainField(id, { name, dataType, origin: 'implicit', display: false, readOnly: true }));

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
export function readField(reader: FolderReader, element: XmlElement, base?: FieldDefinition): FieldDefinition {
  const { attributes } = element;
  const { id, column } = splitAlias(reader.required(element, 'id'));
  const old = base ?? plainField(id, { column });
  const number = (name: 'minLength' | 'maxLength' | 'minimumValue' | 'maximumValue' | 'maxSize'): number | undefined =>
    reader.number(element, attributes[name]) ?? old[name];
  const dataType = attributes.dataType
    ? reader.oneOf(element, 'data type', attributes.dataType, DATA_TYPES, 'It is read as a string.')
    : old.dataType;
  const options = readOptions(element);
  const bigData = element.first('bigData');
  const lookup = attributes.lookupRelationId
    ? { relationId: attributes.lookupRelationId, fieldId: attributes.lookupFieldId }
    : old.lookup;
  const field: FieldDefinition = {
    ...old,
    name: attributes.name ?? old.name,
    dataType: dataType ?? old.dataType,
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
  if (isNumeric(field.dataType))
    return { ...field, minimumValue: number('minimumValue'), maximumValue: number('maximumValue') };
  if (dataType !== undefined && (attributes.minimumValue ?? attributes.maximumValue))
    reader.warn(element, 'Only numbers can have a minimum or a maximum value.');
  if (attributes.maxSize && !holdsFiles(field))
    reader.note(element, 'maxSize has an effect only on a field for files.');
  return isTemporal(field.dataType) ? field : { ...field, pattern: checkedPattern(reader, element, field.pattern) };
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
