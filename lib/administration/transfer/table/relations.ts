// The fields of a source that name other rows.
import type { Catalog, RelationDefinition, SourceDefinition } from '@/lib/definitions/catalog';
import type { FieldDefinition } from '@/lib/definitions/fields';
import { storedFields } from '@/lib/model/content';
import type { Structure } from '@/lib/model/structure';
import type { ServiceSource } from './item-names';

export interface Relation {
  field: FieldDefinition;
  kind: 'parent' | 'reference' | 'join';
  target: ServiceSource;
  /** For a join on an ordinary field of the target, whose values stay as they are. */
  targetFieldId?: string;
}

const isKeyOf = ({ allFields }: SourceDefinition, fieldId: string): boolean =>
  fieldId === 'contentId' || allFields.some(({ id, roles }) => id === fieldId && roles.includes('isPrimaryKey'));

function findTarget(
  catalog: Catalog,
  serviceId: string,
  matches: (source: SourceDefinition) => boolean,
): ServiceSource | undefined {
  const service = catalog.services.get(serviceId);
  const source = service?.sources.find((candidate) => candidate.storage === 'portal' && matches(candidate));
  return service && source && { service, source };
}

function joinOf(catalog: Catalog, { service, source }: ServiceSource, field: FieldDefinition): Relation | undefined {
  const isToSource = ({ foreignServiceId = service.id, foreignSourceId }: RelationDefinition): boolean =>
    foreignServiceId === service.id && foreignSourceId === source.id;
  const own = source.relations.flatMap(({ keys, foreignServiceId = service.id, foreignSourceId }): Relation | [] => {
    const key = keys.find(({ fieldId }) => fieldId === field.id);
    const target = findTarget(catalog, foreignServiceId, ({ id }) => id === foreignSourceId);
    if (!key || !target) return [];
    const targetFieldId = isKeyOf(target.source, key.foreignFieldId) ? undefined : key.foreignFieldId;
    return { field, kind: 'join', target, targetFieldId };
  });
  // A link table often declares nothing: the tables that it links do.
  const declaring = service.sources.find((other) => {
    const keys = other.relations.filter(isToSource).flatMap((relation) => relation.keys);
    const namesField = keys.some((key) => key.foreignFieldId === field.id && isKeyOf(other, key.fieldId));
    return namesField && other.storage === 'portal';
  });
  return own[0] ?? (declaring && { field, kind: 'join', target: { service, source: declaring } });
}

function relationOf(catalog: Catalog, table: ServiceSource, field: FieldDefinition): Relation | undefined {
  const { service, source } = table;
  if (field.type.namesItem) {
    const { serviceId = service.id, sourceId } = field.target ?? {};
    const target = findTarget(catalog, serviceId, ({ id, isContent }) => isContent && id === (sourceId ?? id));
    return target && { field, kind: 'reference', target };
  }
  const join = joinOf(catalog, table, field);
  // `isParentId` also marks the key of a row that belongs to one of another table.
  const isParent = field.id === source.parentFieldId && (!join || join.target.source === source);
  if (!isParent || join?.targetFieldId) return join;
  return { field, kind: 'parent', target: { service, source } };
}

export function relationsOf(catalog: Catalog, table: ServiceSource): Relation[] {
  return storedFields(table.source).flatMap((field) => relationOf(catalog, table, field) ?? []);
}

/** The instances whose rows a relation of this instance can name. */
export function targetInstanceIds(structure: Structure, instanceId: string, { kind, target }: Relation): string[] {
  const isInService = structure.serviceInstance(instanceId).serviceId === target.service.id;
  if (isInService && kind !== 'reference') return [instanceId];
  return structure.instancesBeside(instanceId, target.service.id).map(({ id }) => id);
}
