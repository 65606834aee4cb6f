import { accessOperations, pruneAuditTrail, pruneExpired } from '@/lib/access';
import { cacheOperations } from '@/lib/cache';
import { reachPublishDate } from '@/lib/content';
import { installFolder, listDefinitionReports, listFolders, listServices, uninstallFolder } from '@/lib/definitions';
import { designOperations } from '@/lib/design';
import { mediaOperations, pruneUploads } from '@/lib/media';
import { monitorOperations, pruneOccurrences } from '@/lib/monitor';
import { pruneChanges, sendMail, type Operation } from '@/lib/platform';
import { mailTransition, pruneEditing, publishingOperations } from '@/lib/publishing';
import { searchOperations, updateIndex, writeSynonymFiles } from '@/lib/search';
import { structureOperations } from '@/lib/structure';
import { studioOperations } from '@/lib/studio';
import { deliverWebhook, pruneDeliveries, systemOperations } from '@/lib/system';
import { transferOperations } from '@/lib/transfer';
import { createRedirect, deleteRedirect, listRedirects, listUrls, simulatePattern, tryPattern } from '@/lib/urls';
import { addSection } from './add-section';
import { checkHealth } from './check-health';
import * as contentOperations from './content-operations';

/** By the names that the Studio calls them. */
export const operations = {
  checkHealth,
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

/** What the job workers may run, with a crontab schedule for those that recur. An outbound job waits for another server. */
export const jobs: { operation: Operation; schedule?: string; isOutbound?: boolean }[] = [
  { operation: reachPublishDate },
  { operation: sendMail, isOutbound: true },
  { operation: deliverWebhook, isOutbound: true },
  { operation: mailTransition },
  { operation: updateIndex, schedule: '*/10 * * * *', isOutbound: true },
  { operation: writeSynonymFiles },
  { operation: searchOperations.updatePopularity, schedule: '17 4 * * *' },
  { operation: pruneEditing, schedule: '7 3 * * *' },
  { operation: pruneChanges, schedule: '17 3 * * *' },
  { operation: pruneAuditTrail, schedule: '27 3 * * *' },
  { operation: pruneDeliveries, schedule: '57 3 * * *' },
  { operation: pruneOccurrences, schedule: '7 4 * * *' },
  { operation: pruneExpired, schedule: '37 * * * *' },
  { operation: pruneUploads, schedule: '47 * * * *' },
];

export { isSeeded, seedDemo } from './seed-demo';
export { run } from './run';
export { stopWatchingDefinitions, watchDefinitions } from './watch-definitions';
