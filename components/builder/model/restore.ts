import { allFieldsOf, type Blueprint, type BlueprintField, type RemovedField } from '@/lib/definitions/blueprints';
import { kindOf } from './kinds';
import { mapSections, sectionsOf } from './outline';

const parentIdsOf = ({ path }: RemovedField): string[] => path.split('.').slice(0, -1);

/** Those that are still out, and whose group is there to take them. */
export function restorable(blueprint: Blueprint, removedFields: RemovedField[]): RemovedField[] {
  const present = new Map(allFieldsOf(blueprint).map(({ path, field }) => [path, field]));
  return removedFields.filter((removed) => {
    const parentPath = parentIdsOf(removed).join('.');
    const parent = present.get(parentPath);
    const hasPlace = parent ? kindOf(parent).holds === 'members' : parentPath === '';
    return hasPlace && !present.has(removed.path);
  });
}

function appended(fields: BlueprintField[], [parentId, ...deeper]: string[], field: BlueprintField): BlueprintField[] {
  if (!parentId) return [...fields, field];
  return fields.map((each) =>
    each.id === parentId ? { ...each, members: appended(each.members ?? [], deeper, field) } : each,
  );
}

/** At the end of the type, of the form or of its group. */
export function restored<Built extends Blueprint>(blueprint: Built, removed: RemovedField): Built {
  const parentIds = parentIdsOf(removed);
  if (blueprint.kind !== 'form') return { ...blueprint, fields: appended(blueprint.fields, parentIds, removed.field) };
  const last = sectionsOf(blueprint).at(-1);
  return mapSections(blueprint, (section) =>
    section === last || parentIds.length > 0
      ? { ...section, fields: appended(section.fields, parentIds, removed.field) }
      : section,
  ) as Built;
}
