import type { Feature } from '@/lib/base/platform';
import { guardLinks, guardTrash } from './guards';
import * as prefixes from './prefix-operations';
import * as users from './user-operations';

export const localUsersFeature = {
  operations: { ...prefixes, ...users },
  subscribers: [guardTrash, guardLinks],
} satisfies Feature;

export { authorizeAccounts } from './guards';
export { loadReach } from './reach';
