import { pruneAuditTrail, pruneExpired } from '@/lib/access';
import { reachPublishDate } from '@/lib/content';
import { pruneUploads } from '@/lib/media';
import { pruneOccurrences } from '@/lib/monitor';
import { pruneChanges, sendMail, type Operation } from '@/lib/platform';
import { mailTransition, pruneEditing } from '@/lib/publishing';
import { searchOperations, updateIndex, writeSynonymFiles } from '@/lib/search';
import { deliverWebhook, pruneDeliveries } from '@/lib/system';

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
