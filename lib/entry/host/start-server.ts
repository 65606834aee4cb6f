import type { RequestListener } from 'node:http';
import { setTimeout as sleep } from 'node:timers/promises';
import { setFlagsFromString } from 'node:v8';
import { checkBucket } from '@/lib/base/files';
import { englishOnly } from '@/lib/base/language';
import { database, JOB_LANES, portal, PorticoError, type Settings, SYSTEM } from '@/lib/base/platform';
import { trimPrerenders } from '@/lib/entry/next';
import { run, startWorker, stopWatchingDefinitions } from '@/lib/entry/portal';
import { openGeography } from '@/lib/features/monitor';
import { configuredConnector, queueIndexing } from '@/lib/features/search';
import { loadAuthenticators } from '@/lib/features/sign-in';
import { prepareFirstAdministrator } from '@/lib/model/access';
import { stopPageCache } from '@/lib/rendering/cache';
import { refuseNewerDataFolder } from './data-format';
import { createFront } from './front/front';
import { answerStarting, closeServer, listen } from './listen';
import { openPortal } from './open-portal';
import { storedSecret } from './secrets';
import type { Shutdown } from './shutdown';
import { countWorkers } from './workers/plan-workers';
import { startWorkers } from './workers/start-workers';

export interface ServerOptions {
  dev: boolean;
  /** An installed package comes built, and has no sources. */
  buildSite?: () => Promise<void>;
}

/** The port and the database come before the build, so that a wrong setting is reported in a moment. */
export async function startServer(
  settings: Settings,
  shutdown: Shutdown,
  options: ServerOptions,
): Promise<{ address: string; setupLink?: string }> {
  if (options.dev && !options.buildSite) {
    throw new PorticoError(400, englishOnly('server_failed', '--dev needs a clone of Portico’s sources.'));
  }
  const workers = countWorkers(settings, options.dev);
  // Opening the portal asks too, but by then a secret may have been written there.
  await refuseNewerDataFolder(settings);
  let answer = answerStarting;
  const server = await listen(settings, (request, response) => answer(request, response));
  const drain = (): Promise<void> => closeServer(server);
  await shutdown.defer(drain);
  process.env.AUTH_SECRET = settings.authSecret ?? storedSecret(settings.dataFolder, 'auth-secret');

  await loadIntegrations();
  // It is large, and a primary has no use for it.
  if (workers === 1) await openGeography();
  const databaseUrl = await openPortal(settings, shutdown);
  // The settings may name another connector than they did.
  await queueIndexing(database().client);
  if (!options.dev) await options.buildSite?.();
  if (workers > 1) {
    const setupLink = await prepareAdministrator(settings);
    await startWorkers(settings, shutdown, { count: workers, databaseUrl, releasePort: () => void drain() });
    return { address: settings.address, setupLink };
  }
  const site = await openSite(settings, shutdown, { dev: options.dev, runsJobs: true });
  const setupLink = await prepareAdministrator(settings);

  // Registered again, so that requests end before the database does.
  await shutdown.defer(drain);
  drainAtShutdown(settings, shutdown);
  answer = site;
  return { address: settings.address, setupLink };
}

/** Loads what the settings name, and throws if one of them is wrong. */
export async function loadIntegrations(): Promise<void> {
  await loadAuthenticators(run);
  await checkBucket();
  await configuredConnector();
}

/** Starts all that serves requests in this process, and returns what answers them. */
export async function openSite(
  settings: Settings,
  shutdown: Shutdown,
  options: { dev: boolean; runsJobs: boolean },
): Promise<RequestListener> {
  await shutdown.defer(() => {
    stopWatchingDefinitions();
    return stopPageCache();
  });
  portal().serving.isHosted = true;
  // On a machine with much memory, V8 would let the heap grow to four times what is in use before it collects.
  setFlagsFromString('--heap-growing-percent=30');
  const site = await prepareNext(settings, options.dev);
  if (options.runsJobs) {
    for (const lane of JOB_LANES) await shutdown.acquire(startWorker(lane), (worker) => worker.stop());
  }
  return site;
}

/** A load balancer gets the time to see that this server is no longer ready, and it serves meanwhile. */
export function drainAtShutdown({ drainSeconds }: Settings, shutdown: Shutdown): void {
  shutdown.first(() => {
    portal().serving.isDraining = true;
    return sleep(drainSeconds * 1000);
  });
}

/** Returns the link that creates the first administrator, where the settings do not. */
export async function prepareAdministrator({
  address,
  adminPassword,
  adminToken,
}: Settings): Promise<string | undefined> {
  const { setupKey } = await run(
    prepareFirstAdministrator,
    { password: adminPassword, token: adminToken },
    { actor: SYSTEM },
  );
  return setupKey && `${address}/admin/setup?key=${setupKey}`;
}

async function prepareNext(settings: Settings, dev: boolean): Promise<RequestListener> {
  const { default: next } = await import('next');
  // With 127.0.0.1 as its name, Next takes the middleware's rewrites for external ones and proxies to itself.
  const app = next({ dev, dir: settings.home, hostname: 'localhost', port: settings.port });
  await app.prepare();
  if (!dev) trimPrerenders(settings.home);
  // It imports parts of Next, which work only if they are loaded after Next has set up its globals.
  const { startRuntime } = await import('./runtime');
  await startRuntime();
  return createFront(settings, app.getRequestHandler(), !dev);
}
