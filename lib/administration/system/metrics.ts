import { collectDefaultMetrics, Counter, Gauge, Registry } from 'prom-client';
import { database, portal } from '@/lib/base/platform';
import { waitingOccurrences } from '@/lib/features/monitor';
import { countFailingPurges, pageCacheSize } from '@/lib/rendering/cache';

declare module '@/lib/base/platform/portal' {
  interface Portal {
    processMetrics?: Registry;
  }
}

interface Backlog {
  due: number;
  failing: number;
  unindexed: number;
}

/** Undefined if the database does not answer. */
async function readBacklog(): Promise<Backlog | undefined> {
  const rows = await database().client.$queryRaw<Backlog[]>`
    SELECT count(*) FILTER (WHERE run_at <= now() AND attempts < max_attempts)::int AS due, count(last_error)::int AS failing,
      (SELECT count(*)::int FROM "SearchTask" WHERE refusal IS NULL) AS unindexed FROM graphile_worker.jobs`.catch(
    () => [],
  );
  return rows[0];
}

function processMetrics(): Registry {
  const current = portal();
  if (!current.processMetrics) {
    current.processMetrics = new Registry();
    collectDefaultMetrics({ register: current.processMetrics });
  }
  return current.processMetrics;
}

/** In Prometheus's format. */
export async function metricsText(): Promise<string> {
  const { serving } = portal();
  const registry = new Registry();
  const backlog = await readBacklog();
  const { pool } = database();
  const cache = pageCacheSize();
  const metricOptions = (name: string, help: string): { name: string; help: string; registers: Registry[] } => ({
    name: `portico_${name}`,
    help,
    registers: [registry],
  });
  new Counter(metricOptions('front_hits_total', 'Requests answered from memory, without Next')).inc(serving.frontHits);
  new Counter(metricOptions('refused_total', 'Uncached requests that the queue refused')).inc(serving.refused);
  const answers = new Counter({ ...metricOptions('requests_total', 'The other requests'), labelNames: ['status'] });
  const seconds = new Counter({
    ...metricOptions('request_seconds_total', 'The time that those took'),
    labelNames: ['status'],
  });
  for (const [digit, totals] of Object.entries(serving.answers)) {
    answers.inc({ status: `${digit}xx` }, totals.count);
    seconds.inc({ status: `${digit}xx` }, totals.seconds);
  }
  const gauges: [string, string, number | undefined][] = [
    ['cached_pages', 'Entries in the page cache', cache?.entries],
    ['cached_bytes', 'Their size', cache?.bytes],
    ['purges_failing', 'Caches in front whose last purge failed', countFailingPurges()],
    ['requests_queued', 'Uncached requests that wait for their turn', serving.countQueued?.()],
    ['database_up', 'Whether the database answers', Number(!!backlog)],
    ['database_waiting', 'Queries that wait for a connection', pool.waitingCount],
    ['jobs_due', 'Jobs whose time has come', backlog?.due],
    ['jobs_failing', 'Jobs whose last attempt failed', backlog?.failing],
    ['search_waiting', 'Changes that are not indexed yet', backlog?.unindexed],
    ['occurrences_waiting', 'Monitored events that are not stored yet', waitingOccurrences()],
  ];
  for (const [name, help, value] of gauges) if (value !== undefined) new Gauge(metricOptions(name, help)).set(value);
  return Registry.merge([registry, processMetrics()]).metrics();
}
