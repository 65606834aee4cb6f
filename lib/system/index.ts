import { getStatus } from './get-status';
import * as jobs from './job-operations';
import * as webhooks from './webhook-operations';

/** Those that REST serves. */
export const systemOperations = { getStatus, ...jobs, ...webhooks };

export { deliverWebhook, pruneDeliveries, queueWebhooks } from './webhook-deliveries';
export { metricsText } from './metrics';
