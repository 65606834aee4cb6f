import { type Message, message } from '@/lib/base/language';
import { explainFailure } from '@/lib/base/platform';
import { running } from '../running-cache';

/** Tries each cache in front, and names the first that fails. */
export async function checkPurges(): Promise<{ hosts: string[]; failure?: Message }> {
  const queues = running.cache?.purgeQueues ?? [];
  const failures = await Promise.all(
    queues.map((queue) =>
      queue.probe().then(
        () => undefined,
        (error: unknown) => message('purge_failed', { host: queue.host, reason: explainFailure(error).reason }),
      ),
    ),
  );
  return { hosts: queues.map(({ host }) => host), failure: failures.find(Boolean) };
}

export const countFailingPurges = (): number | undefined =>
  running.cache?.purgeQueues.filter(({ isFailing }) => isFailing).length;
