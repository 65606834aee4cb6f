import { admit, keepAuditTrail, loadPolicy } from '@/lib/access';
import { settlePageCache } from '@/lib/cache';
import { scheduleDates } from '@/lib/content';
import { settleCatalog } from '@/lib/definitions';
import { trackFileUses } from '@/lib/media';
import { distrustMonitorConfiguration } from '@/lib/monitor';
import { createOperationRunner } from '@/lib/platform';
import { queueWorkflowMail } from '@/lib/publishing';
import { queueSearchTasks, queueSynonymFiles } from '@/lib/search';
import { queueWebhooks } from '@/lib/system';
import { maintainPaths } from '@/lib/urls';
import { runJobsSoon } from './serverless';

/** The one way in. Without an actor, the caller is the guest. */
export const run = createOperationRunner({
  admit,
  policy: loadPolicy,
  subscribers: [
    keepAuditTrail,
    trackFileUses,
    maintainPaths,
    scheduleDates,
    queueWorkflowMail,
    queueWebhooks,
    queueSearchTasks,
    queueSynonymFiles,
  ],
  afterCommit: () => settleCatalog().then(distrustMonitorConfiguration).then(settlePageCache).then(runJobsSoon),
});
