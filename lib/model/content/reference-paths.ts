import type { SourceDefinition } from '@/lib/definitions/catalog';
import type { FieldDefinition } from '@/lib/definitions/fields';

/** A reference that `include` can follow. */
export interface ReferencePath {
  /** The ids that lead to it, without that of a list's entry: `speakers.person`. */
  path: string;
  field: FieldDefinition;
  /** It is in a list, so it may name several items. */
  isMany: boolean;
}

function pathsInside({ path, field, isMany }: ReferencePath): ReferencePath[] {
  if (field.type.namesItem) return [{ path, field, isMany }];
  const isList = field.type.memberCount === 'one';
  return field.members.flatMap((member) =>
    pathsInside({ path: isList ? path : `${path}.${member.id}`, field: member, isMany: isMany || isList }),
  );
}

export function referencePaths({ allFields, parentFieldId }: SourceDefinition): ReferencePath[] {
  return allFields
    .filter(({ origin }) => origin === 'stored')
    .map((field) => ({ path: field.id, field, isMany: false }))
    .flatMap((top) => (top.path === parentFieldId ? top : pathsInside(top)));
}
