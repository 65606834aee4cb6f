// The next run of a job that repeats is an ordinary job in the queue, so it needs no clock in any process.
import { DateTime } from 'luxon';
import { type Db, type Feature, idFrom, type Subscriber } from '@/lib/base/platform';
import { type Catalog, type JobDefinition, loadCatalog } from '@/lib/definitions/catalog';
import { isStructural, loadStructure, localesOf, type ServiceInstance, type Structure } from '@/lib/model/structure';
import { queueExtensionJobs, titleOf } from './queued-job';

const MINUTE_MS = 60_000;

/** The first moment after `after`. Both are in milliseconds. */
export function nextRun(repeats: NonNullable<JobDefinition['repeats']>, zone: string, after: number): number {
  if ('minutes' in repeats) {
    const interval = repeats.minutes * MINUTE_MS;
    return (Math.floor(after / interval) + 1) * interval;
  }
  const today = DateTime.fromMillis(after, { zone }).startOf('day');
  const sameDay = today.set(repeats).toMillis();
  return sameDay > after ? sameDay : today.plus({ days: 1 }).set(repeats).toMillis();
}

/** A run's key holds its time, so queueing it twice changes nothing, and replaces no run that is due. */
export function queueNextRuns(
  { db, structure, catalog }: { db: Db; structure: Structure; catalog: Catalog },
  instances: ServiceInstance[],
): Promise<void> {
  const runs = instances.flatMap((instance) =>
    (catalog.services.get(instance.serviceId)?.jobs ?? []).flatMap((job) => {
      if (!job.repeats) return [];
      const website = structure.websiteOf(instance.channelId);
      const dueAt = nextRun(job.repeats, website?.timeZone ?? 'UTC', Date.now());
      const title = titleOf(catalog, instance, job, localesOf(website)[0]);
      return {
        input: { serviceInstanceId: instance.id, path: job.path, title, runsAs: 'system', dueAt },
        runAt: new Date(dueAt),
        key: `repeating:${instance.id}:${idFrom(job.path)}:${dueAt}`,
      };
    }),
  );
  return queueExtensionJobs(db, runs);
}

const queueRepeatingJobs: Subscriber = async ({ db }, changes) => {
  if (!changes.some((change) => isStructural(change) || change.entity === 'definition')) return;
  const catalog = await loadCatalog();
  if (![...catalog.services.values()].some(({ jobs }) => jobs.some(({ repeats }) => repeats))) return;
  const structure = await loadStructure(db);
  await queueNextRuns({ db, structure, catalog }, structure.rows.serviceInstances);
};

export const repeatingJobsFeature = { operations: {}, subscribers: [queueRepeatingJobs] } satisfies Feature;
