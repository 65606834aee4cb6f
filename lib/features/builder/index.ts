import type { Feature } from '@/lib/base/platform';
import * as blueprints from './blueprint-operations';
import { deleteBlueprint } from './delete-blueprint';

export const builderFeature = {
  operations: { ...blueprints, deleteBlueprint },
} satisfies Feature;

export { isExtensible } from './check-in-portal';
export { mayAddForm } from './rights';
