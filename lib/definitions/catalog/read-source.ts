import { hasParts, plainField, type DataType, type FieldDefinition } from '@/lib/definitions/fields';
import type * as Extension from '@/lib/definitions/extensions';
import type { XmlElement } from '@/lib/base/xml';
import type { FolderReader } from './folder-reader';
import { IMPLICIT_FIELDS, isSql, readField, splitAlias } from './read-field';
import { findField, readFilters, readOrder } from './read-query';
import { isTrue } from './report';
import type { RelationDefinition, SourceDefinition } from './types';
import { NAVIGATION_TYPES } from './vocabulary';

const SOURCE_TYPES = ['contentTable', 'table', 'view', 'search', ...NAVIGATION_TYPES] as const;

const addedField = (id: string, name: string, dataType: DataType, more?: Partial<FieldDefinition>): FieldDefinition =>
  plainField(id, dataType, { name, display: false, isAdded: true, ...more });

/** By the element of `<metaData>` that adds them. All content has those of `seo`. */
const ADDED_FIELDS: Record<string, FieldDefinition[]> = {
  highlight: [addedField('highlight', 'STR_HIGHLIGHT', 'boolean')],
  highlightEndDate: [addedField('highlightEndDate', 'STR_HIGHLIGHT_END_DATE', 'dateTime')],
  tag: [addedField('tags', 'STR_TAGS', 'string', { maxLength: 1000, roles: ['isTags'] })],
  seo: [
    addedField('seoTitle', 'STR_SEO_TITLE', 'string', { maxLength: 255 }),
    addedField('seoDescription', 'STR_SEO_DESCRIPTION', 'text', { maxLength: 1000 }),
    addedField('seoNoIndex', 'STR_SEO_NO_INDEX', 'boolean'),
  ],
};

/** Reads a service's source or, given that as `base`, an interface's override of it. */
export function readSource(reader: FolderReader, element: XmlElement, base?: SourceDefinition): SourceDefinition {
  const origin = readOrigin(reader, element, base);
  const metaData = [...(base?.metaData ?? []), ...readMetaData(reader, element)];
  const relations = [
    ...element.all('relations/relation').map((relation) => readRelation(reader, relation)),
    ...(base?.relations ?? []),
  ];
  const added =
    origin.storage === 'portal' || origin.storage === 'none'
      ? [
          ...Object.entries(ADDED_FIELDS).flatMap(([name, fields]) =>
            metaData.includes(name) || (name === 'seo' && origin.isContent) ? fields : [],
          ),
          ...IMPLICIT_FIELDS,
        ]
      : [];
  const known = base?.allFields ?? added;

  const listed = element.all('fields/field').flatMap((child) => {
    const id = splitAlias(child.attributes.id ?? '').id;
    const isReference =
      base &&
      Object.keys(child.attributes).every((name) => name === 'id' || name === 'display') &&
      !isSql(plainField(id));
    const old = isReference ? findField(reader, child, id, known) : known.find((field) => field.id === id);
    if (isReference && !old) return [];
    return checkedField(reader, child, readField(reader, child, old), origin.storage, relations) ?? [];
  });
  for (const [index, { id }] of listed.entries()) {
    if (!base && listed.findIndex((field) => field.id === id) < index)
      reader.error(element.all('fields/field')[index] ?? element, `The field "${id}" is declared twice.`);
  }
  const merge = (...fields: FieldDefinition[]): FieldDefinition[] => [
    ...new Map(fields.map((field) => [field.id, field])).values(),
  ];
  const others = added.filter(({ id }) => !listed.some((field) => field.id === id));
  const allFields = base ? merge(...base.allFields, ...listed) : [...listed, ...others];
  const list = element.first('fields');
  const inherited = base && (!list || list.attributes.inherit === 'all') ? base.fields : [];

  const [filters, order, maxRows] = ['filters', 'orderBy', 'maxRows'].map((name) => element.first(name));
  const ownFilters = filters && readFilters(reader, filters, allFields);
  const addsFilters = base && ownFilters && filters.attributes.inherit === 'all';
  return {
    ...origin,
    ...readIndexing(reader, element, origin),
    id: reader.required(element, 'id'),
    readData: isTrue(element.attributes.readData, base?.readData ?? true),
    fields: base
      ? merge(...inherited, ...listed)
      : allFields.filter(
          (field) =>
            listed.includes(field) ||
            field.roles.includes('isTags') ||
            (metaData.includes(field.id) && field.id !== 'publishToServiceInstances'),
        ),
    allFields,
    relations,
    metaData,
    filters: addsFilters
      ? { isOr: false, members: [base.filters, ownFilters] }
      : (ownFilters ?? base?.filters ?? { isOr: false, members: [] }),
    orderBy: order ? readOrder(reader, order, allFields) : (base?.orderBy ?? []),
    maxRows: maxRows ? Math.trunc(reader.number(maxRows, maxRows.text) ?? -1) : base?.maxRows,
  };
}

type Origin = Pick<
  SourceDefinition,
  'type' | 'storage' | 'isContent' | 'table' | 'connectionId' | 'provider' | 'processors'
>;

function readOrigin(reader: FolderReader, element: XmlElement, base?: Origin): Origin {
  const given = element.attributes.type ?? base?.type ?? 'table';
  const type =
    given === base?.type && base.storage === 'none'
      ? undefined
      : reader.oneOf(element, 'source type', given, SOURCE_TYPES, 'The source has no rows.');
  const table = (element.first('table') ?? element.first('view'))?.text ?? base?.table;
  const connectionId = element.first('connectionId')?.text || base?.connectionId;
  const script = element.first('dataProviderScriptPath')?.text || element.attributes.scriptPath;
  const provider = reader.extension<Extension.DataProvider>(element, ['load'], script) ?? base?.provider;
  const javaProvider = element.first('dataProviderClassName');
  if (javaProvider && !provider)
    reader.warn(
      javaProvider,
      `The Java class ${javaProvider.text} cannot run, so the source has no rows. Use dataProviderScriptPath.`,
    );
  if (connectionId && !table) reader.error(element, 'A source with a <connectionId> needs a <table> or a <view>.');
  if (type === 'view' && !connectionId && !provider)
    reader.warn(element, 'A view needs a <connectionId>. The source has no rows.');

  const own = element.all('postLoadProcessors').flatMap(({ elements }) => elements);
  const processors = own.flatMap(
    (processor) => reader.extension<Extension.PostLoadProcessor>(processor, ['process']) ?? [],
  );
  const cannotRun =
    !type || javaProvider || script || (element.attributes.className && !element.attributes.type && !table);
  function chooseStorage(): Origin['storage'] {
    if (provider) return 'provider';
    if (!type || cannotRun) return 'none';
    if (connectionId) return 'external';
    if (type === 'contentTable' || type === 'table') return 'portal';
    return type === 'view' ? 'none' : type;
  }
  const storage = chooseStorage();
  return {
    type: type ?? given,
    storage,
    isContent: type === 'contentTable',
    table,
    connectionId,
    provider,
    processors: own.length > 0 ? processors : (base?.processors ?? []),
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
  if (isIndexed && (storage !== 'portal' || !isContent))
    reader.note(element, '<bigData> has no effect here: only a contentTable that the portal stores is searched.');
  const [java] = element.elements.filter(({ name }) => /className$/i.test(name));
  if (java) reader.warn(java, `The Java class ${java.text} cannot run. Name an ES module with scriptPath instead.`);
  return { isIndexed, persister: reader.extension<Extension.BigDataPersister>(element, ['persist']) };
}

function checkedField(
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
  if (storage === 'external' && hasParts(field))
    return reader.warn(element, `A ${field.dataType} cannot be a column of another database. It is ignored.`);
  if (!field.lookup) return field;
  const relationId = reader.oneOf(
    element,
    'relation',
    field.lookup.relationId,
    relations.map(({ id }) => id),
  );
  const isKey = relations.find(({ id }) => id === relationId)?.keys.some(({ fieldId }) => fieldId === field.id);
  return {
    ...field,
    lookup: { ...field.lookup, relationId: relationId ?? '' },
    origin: isKey ? field.origin : 'lookup',
  };
}

function readMetaData(reader: FolderReader, element: XmlElement): string[] {
  return (element.first('metaData')?.elements ?? []).map((child) => {
    if (child.name === 'comments' || child.name === 'association')
      reader.warn(child, `<${child.name}> is not supported.`);
    if (child.name === 'lock')
      reader.note(child, '<lock> locks nothing: editors see each other, and conflicts are shown.');
    if (child.attributes.maxVersions) reader.note(child, 'maxVersions has no effect: every version is kept.');
    return child.name;
  });
}

function readRelation(reader: FolderReader, element: XmlElement): RelationDefinition {
  const { attributes } = element;
  const foreignSourceId = reader.required(element, 'foreignSourceId');
  const keys = element.all('relationField').map((key) => ({
    fieldId: reader.required(key, 'fieldId'),
    foreignFieldId: reader.required(key, 'foreignFieldId'),
  }));
  if (keys.length === 0) reader.error(element, '<relation> needs a <relationField>.');
  return {
    id: attributes.id ?? foreignSourceId,
    foreignSourceId,
    foreignServiceId: attributes.foreignServiceId,
    isInner: attributes.foreignSourceJoinType?.toLowerCase() === 'inner',
    cascadeOnDelete: isTrue(attributes.cascadeOnDelete),
    keys,
  };
}

/** Once all of a service's sources are read: checks that its relations name what exists, in the same database. */
export function checkRelations(
  reader: FolderReader,
  element: XmlElement,
  source: SourceDefinition,
  all: SourceDefinition[],
): void {
  for (const [index, place] of element.all('relations/relation').entries()) {
    const relation = source.relations[index];
    if (!relation || relation.foreignServiceId) continue;
    const foreignId = reader.oneOf(
      place,
      'source',
      relation.foreignSourceId,
      all.map(({ id }) => id),
      'The relation is ignored.',
    );
    const foreign = all.find(({ id }) => id === foreignId);
    if (!foreign) continue;
    relation.foreignSourceId = foreign.id;
    if (foreign.storage !== source.storage || foreign.connectionId !== source.connectionId || source.provider) {
      reader.warn(place, 'Only tables of one database can be joined. The relation is ignored.');
    }
    for (const key of relation.keys) {
      key.fieldId = findField(reader, place, key.fieldId, source.allFields)?.id ?? key.fieldId;
      key.foreignFieldId = findField(reader, place, key.foreignFieldId, foreign.allFields)?.id ?? key.foreignFieldId;
    }
    for (const { lookup } of source.allFields) {
      if (lookup?.relationId === relation.id && lookup.fieldId)
        lookup.fieldId = findField(reader, place, lookup.fieldId, foreign.allFields)?.id;
    }
  }
}
