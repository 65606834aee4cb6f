import { after } from 'next/server';
import { database, portal, readSettings } from '@/lib/base/platform';
import { hideInternalHeadersOfAll, limitCacheControls } from '@/lib/entry/next';
import { ensurePortal, runDueJobs, runJobsAfterWrites, watchDefinitions } from '@/lib/entry/portal';
import { finishWritesWith } from '@/lib/features/monitor';
import { openSessionToken } from '@/lib/features/sign-in/session';
import { startPageCache } from '@/lib/rendering/cache';
import { answerBeacon } from './handle-beacon';
import { handleBusy } from './handle-busy';
import { themeFile } from './handle-theme-file';

const JOB_SECONDS = 10;

async function startServerless(): Promise<void> {
  runJobsAfterWrites({ after, runJobs: () => runDueJobs(JOB_SECONDS) });
  // An instance that is suspended with idle connections would hold them until the database gives up on it.
  const { attachDatabasePool } = await import('@vercel/functions');
  attachDatabasePool(database().pool);
  attachDatabasePool(database().backgroundPool);
}

/** Once in each process of Next, before its first request. */
export async function startRuntime(): Promise<void> {
  ensurePortal();
  // The Node host outlives its responses, and flushes as it stops.
  if (!portal().serving.isHosted) finishWritesWith(after);
  if (readSettings().isServerless) return startServerless();
  if (!portal().serving.isHosted) hideInternalHeadersOfAll();
  portal().hostedRoutes = { beacon: answerBeacon, busy: handleBusy, themeFile, openSessionToken };
  if (process.env.NODE_ENV === 'production') {
    await limitCacheControls();
    await startPageCache();
  }
  await watchDefinitions();
}
