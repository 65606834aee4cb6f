import { authorize, createToken, deleteToken, listTokens } from '@/lib/access';
import { settlePageCache } from '@/lib/cache';
import { reachPublishDate, scheduleDates } from '@/lib/content';
import { listServices } from '@/lib/definitions';
import { createOperationRunner, pruneChanges, type Operation } from '@/lib/platform';
import { structureOperations } from '@/lib/structure';
import { createRedirect, deleteRedirect, listRedirects, listUrls, maintainPaths } from '@/lib/urls';
import { checkHealth } from './check-health';
import * as contentOperations from './content-operations';

/** The one way in. Without an actor, the caller is the guest. */
export const run = createOperationRunner({
  authorize,
  subscribers: [maintainPaths, scheduleDates],
  afterCommit: settlePageCache,
});

/** What REST serves and the OpenAPI document describes. */
export const restOperations: Operation[] = [
  checkHealth,
  ...Object.values(contentOperations),
  ...Object.values(structureOperations),
  listServices,
  listUrls,
  listRedirects,
  createRedirect,
  deleteRedirect,
  listTokens,
  createToken,
  deleteToken,
];

/** What the job worker may run, with a crontab schedule for those that recur. */
export const jobs: { operation: Operation; schedule?: string }[] = [
  { operation: reachPublishDate },
  { operation: pruneChanges, schedule: '17 3 * * *' },
];

export { isSeeded, seedDemo } from './seed-demo';
