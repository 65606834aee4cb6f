import type { Feature } from '@/lib/base/platform';
import * as blueprints from './blueprint-operations';
import { deleteBlueprint } from './delete-blueprint';
import { listFormPages } from './list-form-pages';
import { separateForms } from './separate-forms';

export const builderFeature = {
  operations: { ...blueprints, deleteBlueprint, listFormPages },
  subscribers: [separateForms],
} satisfies Feature;

export { additionIdOf, newBlueprintId } from './blueprint-ids';
export { isContentType, isExtensible, requireValid } from './check-in-portal';
export { effectsOf } from './effects';
export { neededBlueprints, referredIds } from './needed-blueprints';
export { renewFiles } from './renew-files';
export { mayAddForm, webhookOf, withWebhook } from './rights';
export {
  announceBlueprint,
  findBlueprints,
  nameOf,
  putBlueprint,
  removedBy,
  serviceIdOf,
  type StoredBlueprint,
  withStoredBlueprints,
} from './stored-blueprints';
