import type { XmlElement } from '@/lib/base/xml';
import type * as Extension from '@/lib/definitions/extensions';
import {
  associationType,
  categorizationType,
  type DataType,
  endInstantType,
  type FieldDefinition,
  hasParts,
  plainField,
} from '@/lib/definitions/fields';
import { checkBigData } from './check-big-data';
import type { FolderReader } from './folder-reader';
import { IMPLICIT_FIELDS, isSql, readField, splitAlias } from './read-field';
import { readMaxVersions, readMetaData } from './read-meta-data';
import { findField, readFilters, readOrder } from './read-query';
import { readRelation } from './read-relations';
import { isTrue } from './report';
import type { FilterGroup, RelationDefinition, SourceDefinition } from './types';
import { NAVIGATION_TYPES } from './vocabulary';

const SOURCE_TYPES = ['contentTable', 'table', 'view', 'search', ...NAVIGATION_TYPES] as const;

/** LumisXP's name for the first source, and for one without an id. */
export const DEFAULT_SOURCE_ID = 'default';

const ALL_ROWS = -1;

/** Times any page's number, it is still an offset that a database takes. */
export const MAX_ROWS = 2 ** 31 - 1;

const addedField = (id: string, name: string, dataType: DataType, more?: Partial<FieldDefinition>): FieldDefinition =>
  plainField(id, dataType, { name, display: false, isAdded: true, ...more });

/** By the element of `<metaData>` that adds them. All content has those of `seo`. */
const ADDED_FIELDS: Record<string, FieldDefinition[]> = {
  highlight: [addedField('highlight', 'STR_HIGHLIGHT', 'boolean')],
  highlightEndDate: [addedField('highlightEndDate', 'STR_HIGHLIGHT_END_DATE', 'dateTime', { type: endInstantType })],
  primaryContent: [addedField('primaryContent', 'STR_PRIMARY_CONTENT', 'boolean')],
  tag: [addedField('tags', 'STR_TAGS', 'string', { maxLength: 1000, roles: ['isTags'] })],
  categorization: [
    addedField('categorization', 'STR_CATEGORIZATION', 'list', {
      type: categorizationType,
      members: [plainField('term', 'reference', { name: 'STR_CATEGORY', target: { among: 'categories' } })],
    }),
  ],
  association: [
    addedField('association', 'STR_ASSOCIATION', 'list', {
      type: associationType,
      members: [plainField('item', 'reference', { name: 'STR_RELATED_ITEM', target: { among: 'website' } })],
    }),
  ],
  seo: [
    addedField('seoTitle', 'STR_SEO_TITLE', 'string', { maxLength: 255 }),
    addedField('seoDescription', 'STR_SEO_DESCRIPTION', 'text', { maxLength: 1000 }),
    addedField('seoNoIndex', 'STR_SEO_NO_INDEX', 'boolean'),
  ],
};

/** Reads a service's source or, given that as `base`, an interface's override of it. */
export function readSource(reader: FolderReader, element: XmlElement, base?: SourceDefinition): SourceDefinition {
  const origin = readOrigin(reader, element, base);
  const metaData = [...(base?.metaData ?? []), ...readMetaData(reader, element, origin.storage)];
  const relations = [
    ...element.all('relations/relation').map((relation) => readRelation(reader, relation)),
    ...(base?.relations ?? []),
  ];

  const added = addedFieldsOf(origin, metaData);
  const listed = readListedFields(reader, element, { base, added, storage: origin.storage, relations });
  const { fields, allFields } = base ? overrideFields(element, base, listed) : combineFields(listed, added, metaData);
  const filters = readSourceFilters(reader, element, allFields, base);
  const order = element.first('orderBy');
  const limit = element.first('maxRows');
  const maxRows = limit && (limit.text ? reader.number(limit, limit.text) : ALL_ROWS);
  return {
    ...origin,
    ...readIndexing(reader, element, origin),
    id: element.attributes.id?.trim() || DEFAULT_SOURCE_ID,
    isPageTree: base ? base.isPageTree : readIsPageTree(reader, element, origin, listed),
    parentFieldId: base ? base.parentFieldId : readParentFieldId(element),
    readData: isTrue(element.attributes.readData, base?.readData ?? true),
    fields,
    allFields,
    relations,
    metaData,
    maxVersions: readMaxVersions(reader, element, origin.storage) ?? base?.maxVersions,
    filters,
    orderBy: order ? readOrder(reader, order, allFields) : (base?.orderBy ?? []),
    maxRows: maxRows === undefined ? base?.maxRows : Math.min(Math.trunc(maxRows), MAX_ROWS),
  };
}

function readParentFieldId(source: XmlElement): string | undefined {
  const fields = source.all('fields/field').map(({ attributes }) => attributes);
  const marked = fields.find(({ isParentId }) => isTrue(isParentId));
  return (marked ?? fields.find(({ dataType = '' }) => /ParentContent$/i.test(dataType)))?.id;
}

/** A stored row has one id, so the parts of a link table's key are ordinary fields. */
function withoutCompositeKey(fields: FieldDefinition[]): FieldDefinition[] {
  if (fields.filter(({ roles }) => roles.includes('isPrimaryKey')).length < 2) return fields;
  return fields.map((field) => ({ ...field, roles: field.roles.filter((role) => role !== 'isPrimaryKey') }));
}

/** The source that a control, an action or an interface names. */
export function findSourceId(
  reader: FolderReader,
  element: XmlElement,
  named: string,
  sourceIds: string[],
  otherwise: string,
): string | undefined {
  const meansFirst = named === DEFAULT_SOURCE_ID && !sourceIds.includes(named);
  return (meansFirst ? sourceIds[0] : undefined) ?? reader.oneOf(element, 'source', named, sourceIds, otherwise);
}

/** `isParentId` alone makes no tree: a service may use it for rows that have URLs and audiences of their own. */
function readIsPageTree(reader: FolderReader, source: XmlElement, origin: Origin, fields: FieldDefinition[]): boolean {
  const [element] = source.all('metaData/pageTree');
  if (!element) return false;
  const parent = source.all('fields/field').find(({ attributes }) => isTrue(attributes.isParentId));
  const comparesAs = (id: string): string | undefined => fields.find((field) => field.id === id)?.type.comparesAs;
  const hasPlace =
    parent?.attributes.id === 'parentContentId' &&
    comparesAs('position') === 'number' &&
    comparesAs('hidden') === 'boolean';
  if (hasPlace && origin.isContent && origin.storage === 'portal') return true;
  reader.error(
    element,
    '<pageTree> needs a contentTable with the fields parentContentId (isParentId), position (number) and hidden (boolean).',
  );
  return false;
}

/** The fields that a source has without listing them. */
function addedFieldsOf({ storage, isContent }: Origin, metaData: string[]): FieldDefinition[] {
  if (storage !== 'portal' && storage !== 'none') return [];
  const isEnabled = (name: string): boolean => metaData.includes(name) || (name === 'seo' && isContent);
  const ofMetaData = Object.entries(ADDED_FIELDS).flatMap(([name, fields]) => (isEnabled(name) ? fields : []));
  return [...ofMetaData, ...IMPLICIT_FIELDS];
}

interface FieldsContext {
  base?: SourceDefinition;
  added: FieldDefinition[];
  storage: Origin['storage'];
  relations: RelationDefinition[];
}

function readListedFields(
  reader: FolderReader,
  element: XmlElement,
  { base, added, storage, relations }: FieldsContext,
): FieldDefinition[] {
  const existing = base?.allFields ?? added;
  const children = element.all('fields/field');
  const listed = children.flatMap((child) => {
    const { id } = splitAlias(child.attributes.id ?? '');
    // In an override, a field that says nothing new must name one of the service's.
    const saysNothingNew = Object.keys(child.attributes).every((name) => name === 'id' || name === 'display');
    const isReference = base && saysNothingNew && !isSql(plainField(id));
    const inherited = isReference ? findField(reader, child, id, existing) : existing.find((field) => field.id === id);
    if (isReference && !inherited) return [];
    const field = readField(reader, child, inherited);
    const isElsewhere = storage === 'external' || storage === 'provider';
    const type = (isElsewhere && field.type.withoutDays) || field.type;
    return checkField(reader, child, { ...field, type }, storage, relations) ?? [];
  });
  if (base) return listed;
  for (const [index, { id }] of listed.entries()) {
    const isRepeated = listed.findIndex((field) => field.id === id) < index;
    if (isRepeated) {
      reader.warn(children[index] ?? element, `The field "${id}" is declared twice. The last one counts.`);
    }
  }
  const distinct = mergeById(listed);
  return storage === 'portal' ? withoutCompositeKey(distinct) : distinct;
}

type SourceFields = Pick<SourceDefinition, 'fields' | 'allFields'>;

/** A service's source reads the fields that it lists, and those that its `<metaData>` asks for. */
function combineFields(listed: FieldDefinition[], added: FieldDefinition[], metaData: string[]): SourceFields {
  const unlisted = added.filter(({ id }) => !listed.some((field) => field.id === id));
  const isRead = ({ id, roles }: FieldDefinition): boolean =>
    roles.includes('isTags') || (metaData.includes(id) && id !== 'publishToServiceInstances');
  return { fields: [...listed, ...unlisted.filter(isRead)], allFields: [...listed, ...unlisted] };
}

const inheritsAll = ({ attributes }: XmlElement): boolean => attributes.inherit?.toLowerCase() === 'all';

/** An override that has `<fields>` reads only those, unless it inherits all. */
function overrideFields(element: XmlElement, base: SourceDefinition, listed: FieldDefinition[]): SourceFields {
  const list = element.first('fields');
  const inherited = !list || inheritsAll(list) ? base.fields : [];
  return { fields: mergeById([...inherited, ...listed]), allFields: mergeById([...base.allFields, ...listed]) };
}

/** A later field takes the place of an earlier one with its id. */
function mergeById(fields: FieldDefinition[]): FieldDefinition[] {
  return [...new Map(fields.map((field) => [field.id, field])).values()];
}

function readSourceFilters(
  reader: FolderReader,
  source: XmlElement,
  fields: FieldDefinition[],
  base?: SourceDefinition,
): FilterGroup {
  const element = source.first('filters');
  if (!element) return base?.filters ?? { isOr: false, members: [] };
  const filters = readFilters(reader, element, fields);
  if (base && inheritsAll(element)) return { isOr: false, members: [base.filters, filters] };
  return filters;
}

type Origin = Pick<
  SourceDefinition,
  'type' | 'storage' | 'isContent' | 'table' | 'connectionId' | 'provider' | 'processors'
>;

function readOrigin(reader: FolderReader, element: XmlElement, base?: Origin): Origin {
  const typeName = element.attributes.type ?? base?.type ?? 'table';
  const inheritsNoRows = typeName === base?.type && base.storage === 'none';
  const type = inheritsNoRows
    ? undefined
    : reader.oneOf(element, 'source type', typeName, SOURCE_TYPES, 'The source has no rows.');
  const table = (element.first('table') ?? element.first('view'))?.text ?? base?.table;
  const connectionId = element.first('connectionId')?.text || base?.connectionId;
  const script = element.first('dataProviderScriptPath')?.text || element.attributes.scriptPath;
  const provider = reader.extension<Extension.DataProvider>(element, ['load'], script) ?? base?.provider;
  const javaProvider = element.first('dataProviderClassName');
  if (javaProvider && !provider) {
    reader.warn(
      javaProvider,
      `The Java class ${javaProvider.text} cannot run, so the source has no rows. Use dataProviderScriptPath.`,
    );
  }
  if (connectionId && !table) reader.error(element, 'A source with a <connectionId> needs a <table> or a <view>.');
  if (type === 'view' && !connectionId && !provider) {
    reader.warn(element, 'A view needs a <connectionId>. The source has no rows.');
  }

  const processorElements = element.all('postLoadProcessors').flatMap(({ elements }) => elements);
  const processors = processorElements.flatMap(
    (processor) => reader.extension<Extension.PostLoadProcessor>(processor, ['process']) ?? [],
  );
  const isOnlyJavaClass = element.attributes.className && !element.attributes.type && !table;
  const needsProvider = javaProvider || script || isOnlyJavaClass;
  function chooseStorage(): Origin['storage'] {
    if (provider) return 'provider';
    if (!type || needsProvider) return 'none';
    if (connectionId) return 'external';
    if (type === 'contentTable' || type === 'table') return 'portal';
    return type === 'view' ? 'none' : type;
  }
  const storage = chooseStorage();
  return {
    type: type ?? typeName,
    storage,
    isContent: type === 'contentTable',
    table,
    connectionId,
    provider,
    processors: processorElements.length > 0 ? processors : (base?.processors ?? []),
  };
}

function readIndexing(
  reader: FolderReader,
  source: XmlElement,
  { storage, isContent }: Origin,
): Pick<SourceDefinition, 'isIndexed' | 'persister'> {
  const element = source.first('bigData');
  if (!element) return { isIndexed: true };
  const isIndexed = isTrue(element.attributes.enabled, true);
  if (isIndexed && (storage !== 'portal' || !isContent)) {
    reader.note(
      element,
      '<bigData> has no effect here: only a contentTable that the portal stores is searched. An extension can add other rows with search.put.',
    );
  }
  checkBigData(reader, element, ['enabled', 'scriptPath', 'className']);
  return { isIndexed, persister: reader.extension<Extension.BigDataPersister>(element, ['persist']) };
}

/** Undefined for a field that the source's storage cannot hold. A lookup gets its relation checked. */
function checkField(
  reader: FolderReader,
  element: XmlElement,
  field: FieldDefinition,
  storage: Origin['storage'],
  relations: RelationDefinition[],
): FieldDefinition | undefined {
  if (isSql(field) && !element.attributes.columnName && storage !== 'external') {
    return reader.warn(
      element,
      `The field "${field.column}" is SQL, which runs only on an external table. It is ignored.`,
    );
  }
  if (storage === 'external' && hasParts(field)) {
    return reader.warn(element, `A ${field.dataType} cannot be a column of another database. It is ignored.`);
  }
  if (!field.lookup) return field;
  const relationIds = relations.map(({ id }) => id);
  const relationId = reader.oneOf(element, 'relation', field.lookup.relationId, relationIds, 'Nothing is looked up.');
  if (!relationId) return { ...field, lookup: undefined };
  const isKey = relations.find(({ id }) => id === relationId)?.keys.some(({ fieldId }) => fieldId === field.id);
  return {
    ...field,
    lookup: { ...field.lookup, relationId },
    origin: isKey ? field.origin : 'lookup',
  };
}
