import type { TypeBlueprint } from '@/lib/definitions/blueprints';
import { fieldsFor } from './kinds';
import { toggled } from './lists';

/** A picture that stands for the items is also shown in their list. */
export function withPicture(type: TypeBlueprint, imageFieldId: string | undefined): TypeBlueprint {
  const listedFieldIds = imageFieldId ? toggled(type.listedFieldIds, imageFieldId, true) : type.listedFieldIds;
  return { ...type, imageFieldId, listedFieldIds: [...new Set(listedFieldIds)] };
}

/** The first field for a picture that a type gets stands for its items. */
export function withFirstPicture(before: TypeBlueprint, after: TypeBlueprint): TypeBlueprint {
  const [first] = fieldsFor('picture', after.fields);
  return first && fieldsFor('picture', before.fields).length === 0 ? withPicture(after, first.id) : after;
}
