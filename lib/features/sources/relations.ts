import { fieldWithRole, type RelationDefinition, serviceNamed, type SourceDefinition } from '@/lib/definitions/catalog';
import type { FieldDefinition } from '@/lib/definitions/fields';
import type { SourceContext } from './types';

export interface Related {
  relation: RelationDefinition;
  source: SourceDefinition;
  instanceIds: string[];
  /** The interface lists the related source, so its fields and filters are part of the query. */
  isListed: boolean;
}

/** Undefined for a relation to what is not installed, or to another database. */
export function relatedSource(
  context: SourceContext,
  source: SourceDefinition,
  relationId: string,
): Related | undefined {
  const { structure, catalog, service, serviceInstanceId } = context;
  const relation = source.relations.find(({ id }) => id === relationId);
  if (!relation) return undefined;
  const { foreignServiceId = service.id, foreignSourceId } = relation;
  const isSameService = foreignServiceId === service.id;
  const listed = isSameService
    ? context.sources.find(({ id }) => id === foreignSourceId && id !== source.id)
    : undefined;
  const foreign = listed ?? serviceNamed(catalog, foreignServiceId)?.sources.find(({ id }) => id === foreignSourceId);
  if (!foreign || source.provider) return undefined;
  const isSameDatabase = foreign.storage === source.storage && foreign.connectionId === source.connectionId;
  if (!isSameDatabase) return undefined;
  const instanceIds = isSameService
    ? [serviceInstanceId]
    : structure.instancesBeside(serviceInstanceId, foreignServiceId).map(({ id }) => id);
  return { relation, source: foreign, instanceIds, isListed: listed !== undefined };
}

/** The related field that a lookup shows: the one that it names, or else the related source's name. */
export function lookedUpField({ lookup }: FieldDefinition, { source }: Related): FieldDefinition | undefined {
  return lookup?.fieldId
    ? source.allFields.find(({ id }) => id === lookup.fieldId)
    : fieldWithRole(source, 'isPrimaryName');
}
