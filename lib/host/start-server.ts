import type { RequestListener } from 'node:http';
import { prepareFirstAdministrator } from '@/lib/access';
import { stopPageCache } from '@/lib/cache';
import { checkBucket } from '@/lib/files';
import { loadAuthenticators } from '@/lib/identity';
import { finishWritesWith, openGeography } from '@/lib/monitor';
import { database, log, SYSTEM, type Settings } from '@/lib/platform';
import { run, stopWatchingDefinitions } from '@/lib/portal';
import { responseStatus } from '@/lib/render';
import { isHost } from '@/lib/routing';
import { configuredConnector, queueIndexing } from '@/lib/search';
import { adjustResponse } from './adjust-response';
import { answerStarting, closeServer, listen } from './listen';
import { openPortal } from './open-portal';
import { prepareRequest } from './prepare-request';
import { storedSecret } from './secrets';
import type { Shutdown } from './shutdown';
import { startWorker } from './worker';

export interface ServerOptions {
  dev: boolean;
  buildSite(): Promise<void>;
}

/** The port and the database come before the build, so that a wrong setting is reported in a moment. */
export async function startServer(
  settings: Settings,
  shutdown: Shutdown,
  options: ServerOptions,
): Promise<{ address: string; setupLink?: string }> {
  let answer = answerStarting;
  const server = await listen(settings, (request, response) => answer(request, response));
  const drain = (): Promise<void> => closeServer(server);
  await shutdown.acquire(Promise.resolve(), drain);
  process.env.AUTH_SECRET = settings.authSecret ?? storedSecret(settings.dataFolder, 'auth-secret');

  await loadAuthenticators(run);
  await checkBucket();
  await openGeography();
  await configuredConnector();
  await openPortal(settings, shutdown);
  // The settings may name another connector than they did.
  await queueIndexing(database().client);
  if (!options.dev) await options.buildSite();
  await shutdown.acquire(Promise.resolve(), () => (stopWatchingDefinitions(), stopPageCache()));
  const site = await prepareNext(settings, options.dev);
  // This process outlives its responses, and flushes as it stops.
  finishWritesWith(undefined);
  for (const isOutbound of [false, true]) await shutdown.acquire(startWorker(isOutbound), (worker) => worker.stop());
  const credentials = { password: settings.adminPassword, token: settings.adminToken };
  const { setupKey } = await run(prepareFirstAdministrator, credentials, { actor: SYSTEM });

  // Registered again, so that requests end before the database does.
  await shutdown.acquire(Promise.resolve(), drain);
  answer = site;
  const { address } = settings;
  return { address, setupLink: setupKey && `${address}/admin/setup?key=${setupKey}` };
}

async function prepareNext(settings: Settings, dev: boolean): Promise<RequestListener> {
  const { default: next } = await import('next');
  // With 127.0.0.1 as its name, Next takes the middleware's rewrites for external ones and proxies to itself.
  const app = next({ dev, dir: settings.home, hostname: 'localhost', port: settings.port });
  await app.prepare();
  const handle = app.getRequestHandler();
  return (request, response) => {
    if (!isHost((request.headers.host ??= 'localhost')))
      return void response.writeHead(400).end('The Host header is not valid.\n');
    const asked = {};
    adjustResponse(request, response, asked);
    prepareRequest(request, settings)
      .then(() => responseStatus.run(asked, handle, request, response))
      .catch((error: unknown) => {
        log().error({ err: error, url: request.url }, 'A request failed');
        response.destroy();
      });
  };
}
