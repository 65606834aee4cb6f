import { connectDatabase, database, disconnectDatabase, log, type Settings, SYSTEM } from '@/lib/base/platform';
import { isSeeded, run, seedDemo } from '@/lib/entry/portal';
import { flushOccurrences, waitingOccurrences } from '@/lib/features/monitor';
import { checkDatabase } from './check-database';
import { noteDataFormat, refuseNewerDataFolder } from './data-format';
import { migrate } from './migrate';
import { useEmbeddedDatabase } from './postgres/embedded-database';
import type { Shutdown } from './shutdown';

/** Less than a step of the shutdown may take. */
const FLUSH_SECONDS = 8;

/** Starts the embedded database, unless the settings name another. Returns the database's URL. */
export async function connectPortal(settings: Settings, shutdown: Shutdown): Promise<string> {
  await refuseNewerDataFolder(settings);
  let url = settings.databaseUrl;
  if (url === undefined) {
    const embedded = await shutdown.acquire(useEmbeddedDatabase(settings.dataFolder), (started) => started.release());
    url = embedded.url;
  }
  await shutdown.acquire(Promise.resolve(connectDatabase(url)), disconnectDatabase);
  await checkDatabase(url, settings);
  return url;
}

export async function upgradePortal(settings: Settings): Promise<void> {
  await migrate(settings.home);
  await noteDataFormat(settings);
}

export function flushAtShutdown(shutdown: Shutdown): Promise<void> {
  return shutdown.defer(async () => {
    const isFlushed = await flushOccurrences(FLUSH_SECONDS);
    if (!isFlushed) log().error({ count: waitingOccurrences() }, 'Occurrences could not be stored, and are lost');
  });
}

/** Connects to the portal's database, migrated and seeded, and returns its URL. The server and the commands both begin here. */
export async function openPortal(settings: Settings, shutdown: Shutdown): Promise<string> {
  const url = await connectPortal(settings, shutdown);
  await upgradePortal(settings);
  await flushAtShutdown(shutdown);
  if (!(await isSeeded(database().client))) await run(seedDemo, {}, { actor: SYSTEM });
  return url;
}
