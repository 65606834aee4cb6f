import type { Operation } from '@/lib/base/platform';
import { outlineHeaderMenu, renderCanvasBlocks } from '@/lib/rendering/doui';
import { getSiteMenus, listSiteInstances } from '@/lib/rendering/render';
import { checkHealth, checkReadiness } from './check-health';
import * as contentOperations from './content-operations';
import * as typeOperations from './describe-types';
import { featureOperations } from './features';
import { resolveAddress } from './resolve-address';
import { userJobsFeature } from './user-jobs';

/** By the names that the admin's screens call them. */
export const operations = {
  checkHealth,
  checkReadiness,
  ...contentOperations,
  ...typeOperations,
  renderCanvasBlocks,
  outlineHeaderMenu,
  resolveAddress,
  getSiteMenus,
  listSiteInstances,
  ...featureOperations,
  ...userJobsFeature.operations,
};

/** What REST serves and the OpenAPI document describes. */
export const restOperations: Operation[] = Object.values(operations);

export { isSeeded, seedDemo } from './seed-demo';
export { topics } from './after-commit';
export { ensurePortal } from './create-portal';
export { run } from './run';
export { stopWatchingDefinitions, watchDefinitions } from './watch-definitions';
export type { BeaconRequest, HostedRoutes } from './hosted-routes';
export { runJobsAfterWrites } from './serverless';
export { queueRecurringJobs, runDueJobs, startWorker, workerOptions } from './workers';
export { startUserJob, type UserJob } from './user-jobs';
