import type { Feature } from '@/lib/base/platform';
import { queueAnswerWebhooks, syncFormWebhooks } from './form-webhooks';
import { getStatus } from './get-status';
import * as jobs from './job-operations';
import * as mail from './mail-operations';
import { metricsTopic } from './metrics';
import { deliverWebhook, pruneDeliveries, queueWebhooks } from './webhook-deliveries';
import * as webhooks from './webhook-operations';

export const systemFeature = {
  operations: { getStatus, ...jobs, ...mail, ...webhooks },
  subscribers: [queueWebhooks, syncFormWebhooks, queueAnswerWebhooks],
  jobs: [
    { operation: deliverWebhook, lane: 'outbound' },
    { operation: pruneDeliveries, schedule: '57 3 * * *' },
  ],
  topics: [metricsTopic],
} satisfies Feature;

export { metricsText } from './metrics';
