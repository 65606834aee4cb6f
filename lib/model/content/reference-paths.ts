import { type Catalog, fieldWithRole, serviceNamed, type SourceDefinition } from '@/lib/definitions/catalog';
import type { FieldDefinition } from '@/lib/definitions/fields';
import { storedFields } from './validate-fields';

export interface ServiceSource {
  serviceId: string;
  source: SourceDefinition;
}

type Target = NonNullable<FieldDefinition['target']> & { serviceId: string };

/** A field that `include` can follow. */
export interface ReferencePath {
  /** The ids that lead to it, without that of a list's entry: `speakers.person`. */
  path: string;
  field: FieldDefinition;
  /** It is in a list, so it may name several items. */
  isMany: boolean;
  target: Target;
}

function pathsInside(serviceId: string, field: FieldDefinition, path: string, isMany: boolean): ReferencePath[] {
  const { type, target, members } = field;
  if (type.namesItem) {
    return [{ path, field, isMany, target: { ...target, serviceId: target?.serviceId ?? serviceId } }];
  }
  const isList = type.memberCount === 'one';
  return members.flatMap((member) =>
    pathsInside(serviceId, member, isList ? path : `${path}.${member.id}`, isMany || isList),
  );
}

/** For a field that holds an item's id and is no reference: a parent, or a relation's key such as a news item's category. */
function targetOfKey(catalog: Catalog, { serviceId, source }: ServiceSource, fieldId: string): Target | undefined {
  if (fieldId === source.parentFieldId) return { serviceId, sourceId: source.id };
  for (const { keys, foreignServiceId = serviceId, foreignSourceId } of source.relations) {
    const [key] = keys;
    if (keys.length > 1 || key?.fieldId !== fieldId) continue;
    const foreign = serviceNamed(catalog, foreignServiceId)?.sources.find(({ id }) => id === foreignSourceId);
    if (foreign?.storage !== 'portal' || !foreign.isContent) continue;
    const isToId = ['contentId', fieldWithRole(foreign, 'isPrimaryKey')?.id].includes(key.foreignFieldId);
    if (isToId) return { serviceId: foreignServiceId, sourceId: foreignSourceId };
  }
  return undefined;
}

export function referencePaths(catalog: Catalog, owner: ServiceSource): ReferencePath[] {
  return storedFields(owner.source).flatMap((field) => {
    const target = targetOfKey(catalog, owner, field.id);
    if (target) return { path: field.id, field, isMany: false, target };
    return pathsInside(owner.serviceId, field, field.id, false);
  });
}
