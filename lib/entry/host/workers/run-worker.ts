import cluster, { type Worker } from 'node:cluster';
import type { AddressInfo } from 'node:net';
import {
  connectDatabase,
  disconnectDatabase,
  explainFailure,
  log,
  type Portal,
  portal,
  readSettings,
} from '@/lib/base/platform';
import { ensurePortal, topics } from '@/lib/entry/portal';
import { openGeography } from '@/lib/features/monitor';
import { checkDatabase } from '../check-database';
import { closeServer, listen } from '../listen';
import { flushAtShutdown } from '../open-portal';
import { shareAsyncContext } from '../share-async-context';
import { Shutdown } from '../shutdown';
import { drainAtShutdown, loadIntegrations, openSite } from '../start-server';
import { Channel, HEARTBEAT_MS, type PrimaryCalls, type WorkerCalls } from './channel';

type ToPrimary = Channel<WorkerCalls, PrimaryCalls>;

function answer(name: string, input: unknown): unknown {
  const topic = topics.find((each) => each.name === name);
  if (!topic) throw new Error(`No feature lists the topic ${name}.`);
  return topic.answer(input);
}

/** The primary has migrated the database and built the site. */
async function serve(primary: ToPrimary, shutdown: Shutdown): Promise<void> {
  const settings = readSettings();
  const worker: NonNullable<Portal['worker']> = {
    number: Number(process.env.PORTICO_WORKER),
    askSiblings: (topic, input) => primary.call('askSiblings', topic, input).catch(() => []),
  };
  portal().worker = worker;
  await loadIntegrations();
  await openGeography();
  const databaseUrl = await primary.call('databaseUrl');
  await shutdown.acquire(Promise.resolve(connectDatabase(databaseUrl)), disconnectDatabase);
  await checkDatabase(databaseUrl, settings);
  await flushAtShutdown(shutdown);
  const site = await openSite(settings, shutdown, { dev: false, runsJobs: worker.number === 1 });

  const own = await shutdown.acquire(listen({ host: '127.0.0.1', port: 0, exclusive: true }, site), closeServer);
  worker.ownPort = (own.address() as AddressInfo).port;
  // It takes the port only now, so that no visitor meets a replacement that is still starting.
  await primary.call('ready');
  await shutdown.acquire(listen(settings, site), closeServer);
  drainAtShutdown(settings, shutdown);
  log().info({ pid: process.pid }, 'The worker is serving');
}

/** Serves until the primary or a signal stops it, and returns the exit code. If the primary is killed, Node ends it. */
export async function runWorker(): Promise<number> {
  shareAsyncContext();
  ensurePortal();
  const shutdown = new Shutdown();
  const code = await new Promise<number>((resolve) => {
    const stop = (): void => resolve(0);
    const primary: ToPrimary = new Channel(cluster.worker as Worker, { answer, stop });
    setInterval(() => primary.notify('heartbeat'), HEARTBEAT_MS);
    void shutdown.requested().then(stop);
    serve(primary, shutdown).catch((error: unknown) => {
      primary.notify('failed', explainFailure(error).message);
      resolve(1);
    });
  });
  await shutdown.run();
  return code;
}
