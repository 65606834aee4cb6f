import { accessOperations, pruneAuditTrail, pruneExpired } from '@/lib/access';
import { reachPublishDate } from '@/lib/content';
import { listDefinitionReports, listServices } from '@/lib/definitions';
import { mediaOperations, pruneUploads } from '@/lib/media';
import { pruneChanges, sendMail, type Operation } from '@/lib/platform';
import { mailTransition, pruneEditing, publishingOperations } from '@/lib/publishing';
import { structureOperations } from '@/lib/structure';
import { createRedirect, deleteRedirect, listRedirects, listUrls } from '@/lib/urls';
import { addSection } from './add-section';
import { checkHealth } from './check-health';
import * as contentOperations from './content-operations';

/** What REST serves and the OpenAPI document describes. */
export const restOperations: Operation[] = [
  checkHealth,
  ...Object.values(contentOperations),
  ...Object.values(publishingOperations),
  ...mediaOperations,
  ...Object.values(structureOperations),
  addSection,
  listServices,
  listDefinitionReports,
  listUrls,
  listRedirects,
  createRedirect,
  deleteRedirect,
  ...Object.values(accessOperations),
];

/** What the job worker may run, with a crontab schedule for those that recur. */
export const jobs: { operation: Operation; schedule?: string }[] = [
  { operation: reachPublishDate },
  { operation: sendMail },
  { operation: mailTransition },
  { operation: pruneEditing, schedule: '7 3 * * *' },
  { operation: pruneChanges, schedule: '17 3 * * *' },
  { operation: pruneAuditTrail, schedule: '27 3 * * *' },
  { operation: pruneExpired, schedule: '37 * * * *' },
  { operation: pruneUploads, schedule: '47 * * * *' },
];

export { isSeeded, seedDemo } from './seed-demo';
export { addSection };
export { run } from './run';
export { stopWatchingDefinitions, watchDefinitions } from './watch-definitions';
