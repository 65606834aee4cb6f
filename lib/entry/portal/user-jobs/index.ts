// Long operations that a person starts in the browser. It is not among the features, because it runs theirs.
import type { Feature } from '@/lib/base/platform';
import { runUserJob } from './run-user-job';
import { dismissUserJob, listUserJobs, pruneUserJobs, startUserJob } from './user-job-operations';

export const userJobsFeature = {
  operations: { startUserJob, listUserJobs, dismissUserJob },
  jobs: [
    { operation: runUserJob, lane: 'people' },
    { operation: pruneUserJobs, schedule: '47 3 * * *' },
  ],
} satisfies Feature;

export { startUserJob };
export type { UserJob } from './stored-jobs';
