import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import pg from 'pg';
import { englishOnly } from '@/lib/base/language';
import { errorCode, errorMessage, log, PorticoError } from '@/lib/base/platform';
import { storedSecret } from '../secrets';
import { Cluster } from './cluster';

const USERS_LOCK = 0x75736572;
const START_ATTEMPTS = 20;
const START_PAUSE_MS = 500;
const REJOIN_PAUSE_MS = 5000;
const WRONG_PASSWORD = '28P01';

export interface EmbeddedDatabase {
  url: string;
  release(): Promise<void>;
}

/**
 * Joins the data folder's PostgreSQL, and starts it if need be. The server and any number of commands share it: each
 * holds a shared lock, and the last to leave stops it. A killed process loses its lock with its connection, so the
 * next one simply takes over.
 */
export async function useEmbeddedDatabase(dataFolder: string): Promise<EmbeddedDatabase> {
  const password = storedSecret(dataFolder, 'database-password');
  const cluster = await Cluster.inFolder(join(dataFolder, 'postgres'), password);
  let lockClient = await joinCluster(cluster);
  const { port } = lockClient;
  let isReleased = false;
  let rejoining: Promise<void> = Promise.resolve();

  async function rejoin(): Promise<void> {
    log().warn('The embedded database stopped; starting it again');
    while (!isReleased) {
      try {
        // On the same port, which the connection pools already know.
        lockClient = await joinCluster(cluster, port);
        return watch();
      } catch (error) {
        log().error({ reason: errorMessage(error) }, 'The embedded database does not start');
        await sleep(REJOIN_PAUSE_MS);
      }
    }
  }
  function watch(): void {
    lockClient.once('end', () => {
      if (!isReleased) rejoining = rejoin();
    });
  }
  watch();

  return {
    url: cluster.urlAt(port),
    async release() {
      isReleased = true;
      await rejoining;
      const sql = 'SELECT pg_advisory_unlock_shared($1), pg_try_advisory_lock($1) AS "isLast"';
      const result = await lockClient.query<{ isLast: boolean }>(sql, [USERS_LOCK]).catch(() => undefined);
      if (result?.rows[0]?.isLast) await cluster.stop();
      await lockClient.end();
    },
  };
}

async function joinCluster(cluster: Cluster, preferredPort?: number): Promise<pg.Client> {
  let failure: string | undefined;
  for (let attempt = 0; attempt < START_ATTEMPTS; attempt++) {
    const port = cluster.announcedPort();
    if (port) {
      const client = new pg.Client({ connectionString: cluster.urlAt(port), connectionTimeoutMillis: 5000 });
      client.on('error', () => undefined);
      try {
        await client.connect();
        await client.query('SELECT pg_advisory_lock_shared($1)', [USERS_LOCK]);
        return client;
      } catch (error) {
        await client.end();
        if (errorCode(error) === WRONG_PASSWORD && attempt > 0) {
          throw new PorticoError(
            500,
            englishOnly(
              'server_failed',
              'The embedded database refuses the password in secrets/database-password of the data folder.',
            ),
          );
        }
      }
    }
    // Another process may be starting or stopping it at this moment.
    failure = await cluster.start(preferredPort);
    if (failure) await sleep(START_PAUSE_MS);
  }
  throw new PorticoError(
    503,
    englishOnly('server_failed', `The embedded database does not start: ${failure ?? 'it accepts no connection'}`),
  );
}
