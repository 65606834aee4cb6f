import { flushOccurrences, waitingOccurrences } from '@/lib/monitor';
import {
  connectDatabase,
  database,
  disconnectDatabase,
  errorMessage,
  log,
  PorticoError,
  SYSTEM,
  type Settings,
} from '@/lib/platform';
import { isSeeded, run, seedDemo } from '@/lib/portal';
import { noteDataFormat, refuseNewerDataFolder } from './data-format';
import { migrate } from './migrate';
import { useEmbeddedDatabase } from './postgres/embedded-database';
import type { Shutdown } from './shutdown';

const OLDEST_POSTGRES = 15;

/** Starts the embedded database, unless the settings name another. */
export async function connectPortal(settings: Settings, shutdown: Shutdown): Promise<void> {
  await refuseNewerDataFolder(settings);
  const url =
    settings.databaseUrl ??
    (await shutdown.acquire(useEmbeddedDatabase(settings.dataFolder), (embedded) => embedded.release())).url;
  const { pool } = await shutdown.acquire(Promise.resolve(connectDatabase(url)), disconnectDatabase);
  const { rows } = await pool.query<{ server_version: string }>('SHOW server_version').catch((error: unknown) => {
    const place = URL.canParse(url) ? ` at ${new URL(url).host}` : '';
    throw new PorticoError(503, `The database${place} cannot be reached (${errorMessage(error)}). Check DATABASE_URL.`);
  });
  const version = rows[0]?.server_version ?? '';
  if (parseInt(version) < OLDEST_POSTGRES) {
    throw new PorticoError(500, `PostgreSQL ${OLDEST_POSTGRES} or later is needed, and DATABASE_URL names ${version}.`);
  }
}

export async function upgradePortal(settings: Settings): Promise<void> {
  await migrate(settings.home);
  await noteDataFormat(settings);
}

/** Connects to the portal's database, migrated and seeded. The server and the commands both begin here. */
export async function openPortal(settings: Settings, shutdown: Shutdown): Promise<void> {
  await connectPortal(settings, shutdown);
  await upgradePortal(settings);
  await shutdown.acquire(Promise.resolve(), async () => {
    if (!(await flushOccurrences(8)))
      log().error({ count: waitingOccurrences() }, 'Occurrences could not be stored, and are lost');
  });
  if (!(await isSeeded(database().client))) await run(seedDemo, {}, { actor: SYSTEM });
}
