import type { XmlElement } from '@/lib/base/xml';
import type { FolderReader } from './folder-reader';
import { fieldWithRole } from './read-field';
import { findField } from './read-query';
import { isTrue } from './report';
import type { RelationDefinition, SourceDefinition } from './types';

export function readRelation(reader: FolderReader, element: XmlElement): RelationDefinition {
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
  sources: SourceDefinition[],
): void {
  const sourceIds = sources.map(({ id }) => id);
  for (const [index, place] of element.all('relations/relation').entries()) {
    const relation = source.relations[index];
    if (!relation) continue;
    if (relation.foreignServiceId) {
      offerRows(reader, element, source, relation);
      continue;
    }
    const foreignId = reader.oneOf(place, 'source', relation.foreignSourceId, sourceIds, 'The relation is ignored.');
    const foreign = sources.find(({ id }) => id === foreignId);
    if (!foreign) continue;
    relation.foreignSourceId = foreign.id;
    const isSameDatabase = foreign.storage === source.storage && foreign.connectionId === source.connectionId;
    if (!isSameDatabase || source.provider) {
      reader.warn(place, 'Only tables of one database can be joined. The relation is ignored.');
    }
    for (const key of relation.keys) {
      key.fieldId = findField(reader, place, key.fieldId, source.allFields)?.id ?? key.fieldId;
      key.foreignFieldId = findField(reader, place, key.foreignFieldId, foreign.allFields)?.id ?? key.foreignFieldId;
    }
    for (const { lookup } of source.allFields) {
      if (lookup?.relationId === relation.id && lookup.fieldId) {
        lookup.fieldId = findField(reader, place, lookup.fieldId, foreign.allFields)?.id;
      }
    }
    if (isSameDatabase && !source.provider) offerRows(reader, element, source, relation, foreign);
  }
}

/** Makes the related rows the choices of a relation's key. Plain rows stay private unless a field shows them anyway. */
function offerRows(
  reader: FolderReader,
  element: XmlElement,
  source: SourceDefinition,
  relation: RelationDefinition,
  foreign?: SourceDefinition,
): void {
  const shown = source.allFields.find(({ lookup }) => lookup?.relationId === relation.id)?.lookup;
  for (const { fieldId } of relation.keys) {
    const key = source.allFields.find(({ id }) => id === fieldId);
    const place = element.all('fields/field').find(({ attributes }) => attributes.id === fieldId);
    if (!key || !place || !isTrue(place.attributes.doLookup, true)) continue;
    const hasOwnChoices = key.lookup !== undefined || key.options.length > 0 || key.type.namesItem;
    if (hasOwnChoices || key.origin !== 'stored' || key.roles.includes('isPrimaryKey')) continue;
    if (relation.keys.length > 1) {
      reader.note(place, `"${fieldId}" is typed in and not chosen, since its relation has several keys.`);
    } else if (shown ?? foreign?.isContent) {
      const label = foreign && fieldWithRole(foreign, 'isPrimaryName');
      key.choices = { relationId: relation.id, fieldId: label?.id ?? shown?.fieldId };
    } else {
      reader.note(place, `"${fieldId}" is typed in. To offer the related rows, add lookupRelationId="${relation.id}".`);
    }
  }
}
