import { accessOperations } from '@/lib/access';
import { cacheOperations } from '@/lib/cache';
import { installFolder, listDefinitionReports, listFolders, listServices, uninstallFolder } from '@/lib/definitions';
import { designOperations } from '@/lib/design';
import { mediaOperations, stageUpload } from '@/lib/media';
import { monitorOperations } from '@/lib/monitor';
import type { Operation } from '@/lib/platform';
import { publishingOperations } from '@/lib/publishing';
import { searchOperations } from '@/lib/search';
import { structureOperations } from '@/lib/structure';
import { studioOperations } from '@/lib/studio';
import { systemOperations } from '@/lib/system';
import { transferOperations } from '@/lib/transfer';
import { createRedirect, deleteRedirect, listRedirects, listUrls, simulatePattern, tryPattern } from '@/lib/urls';
import { addSection } from './add-section';
import { checkHealth, checkReadiness } from './check-health';
import * as contentOperations from './content-operations';

/** By the names that the Studio calls them. */
export const operations = {
  checkHealth,
  checkReadiness,
  stageUpload,
  ...contentOperations,
  ...publishingOperations,
  ...structureOperations,
  addSection,
  ...{ listServices, listDefinitionReports, listFolders, installFolder, uninstallFolder },
  ...{ listUrls, tryPattern, simulatePattern, listRedirects, createRedirect, deleteRedirect },
  ...accessOperations,
  ...studioOperations,
  ...designOperations,
  ...cacheOperations,
  ...systemOperations,
  ...monitorOperations,
  ...searchOperations,
  ...transferOperations,
};

/** What REST serves and the OpenAPI document describes. */
export const restOperations: Operation[] = [...Object.values(operations), ...mediaOperations];

export { isSeeded, seedDemo } from './seed-demo';
export { run } from './run';
export { stopWatchingDefinitions, watchDefinitions } from './watch-definitions';
export { hostedRoutes, type BeaconRequest, type HostedRoutes } from './hosted-routes';
export { runJobsAfterWrites } from './serverless';
export { queueRecurringJobs, runDueJobs, startWorker, workerOptions } from './workers';
