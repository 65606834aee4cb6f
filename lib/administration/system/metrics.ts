import { AggregatorRegistry, collectDefaultMetrics, Counter, Gauge, Registry } from 'prom-client';
import { askAllWorkers, database, portal, type Topic } from '@/lib/base/platform';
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

type Metrics = Awaited<ReturnType<Registry['getMetricsAsJSON']>>;

function optionsIn(
  registry: Registry,
  name: string,
  help: string,
): { name: string; help: string; registers: Registry[] } {
  return { name: `portico_${name}`, help, registers: [registry] };
}

function addGauges(registry: Registry, gauges: [name: string, help: string, value: number | undefined][]): void {
  for (const [name, help, value] of gauges) {
    if (value !== undefined) new Gauge(optionsIn(registry, name, help)).set(value);
  }
}

/** What is the same whichever process is asked. */
async function databaseMetrics(): Promise<Metrics> {
  const registry = new Registry();
  const backlog = await readBacklog();
  addGauges(registry, [
    ['database_up', 'Whether the database answers', Number(!!backlog)],
    ['jobs_due', 'Jobs whose time has come', backlog?.due],
    ['jobs_failing', 'Jobs whose last attempt failed', backlog?.failing],
    ['search_waiting', 'Changes that are not indexed yet', backlog?.unindexed],
  ]);
  return registry.getMetricsAsJSON();
}

function servingMetrics(): Registry {
  const { serving } = portal();
  const registry = new Registry();
  const { pool } = database();
  const cache = pageCacheSize();
  const metricOptions = optionsIn.bind(undefined, registry);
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
  addGauges(registry, [
    ['cached_pages', 'Entries in the page cache', cache?.entries],
    ['cached_bytes', 'Their size', cache?.bytes],
    ['purges_failing', 'Caches in front whose last purge failed', countFailingPurges()],
    ['requests_queued', 'Uncached requests that wait for their turn', serving.countQueued?.()],
    ['database_waiting', 'Queries that wait for a connection', pool.waitingCount],
    ['occurrences_waiting', 'Monitored events that are not stored yet', waitingOccurrences()],
  ]);
  return registry;
}

/** Each worker's values stay apart: a sum would fall when one is replaced, and pass for a reset of all. */
export const metricsTopic: Topic<undefined, Metrics> = {
  name: 'metrics',
  answer() {
    const registry = Registry.merge([servingMetrics(), processMetrics()]);
    const { worker } = portal();
    if (worker) registry.setDefaultLabels({ worker: worker.number });
    return registry.getMetricsAsJSON();
  },
};

/** In Prometheus's format. */
export async function metricsText(): Promise<string> {
  const ofDatabase = await databaseMetrics();
  const ofWorkers = await askAllWorkers(metricsTopic, undefined);
  // Their labels differ, so nothing is added up, and nothing need be left out as the start time otherwise would.
  const all = [ofDatabase, ...ofWorkers].flat().map((metric) => ({ ...metric, aggregator: 'first' }));
  return AggregatorRegistry.aggregate([all]).metrics();
}
