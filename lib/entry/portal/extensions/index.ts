// What extensions can ask of the portal. Their jobs run the features' operations, so this is not among the features.
import type { Feature } from '@/lib/base/platform';
import { runExtensionJob } from './run-job';

export const extensionJobsFeature = {
  operations: {},
  jobs: [{ operation: runExtensionJob, lane: 'outbound' }],
} satisfies Feature;
