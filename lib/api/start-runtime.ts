import { after } from 'next/server';
import { startPageCache } from '@/lib/cache';
import { finishWritesWith } from '@/lib/monitor';
import { serving } from '@/lib/platform';
import { readSettings } from '@/lib/platform';
import { hostedRoutes, runDueJobs, runJobsAfterWrites, watchDefinitions } from '@/lib/portal';
import { answerBeacon } from './handle-beacon';
import { themeFile } from './handle-theme-file';

const JOB_SECONDS = 10;

/** Once in each process of Next, before its first request. */
export async function startRuntime(): Promise<void> {
  // The Node host outlives its responses, and flushes as it stops.
  if (!serving.isHosted) finishWritesWith(after);
  if (readSettings().isServerless) return runJobsAfterWrites({ after, runJobs: () => runDueJobs(JOB_SECONDS) });
  hostedRoutes.current = { beacon: answerBeacon, themeFile };
  if (process.env.NODE_ENV === 'production') await startPageCache();
  await watchDefinitions();
}
