import { setTimeout as sleep } from 'node:timers/promises';
import { refreshCatalog, type Catalog } from '@/lib/definitions/catalog';
import { errorMessage, log, processWide, SYSTEM } from '@/lib/base/platform';
import { announceDefinitions } from './definition-changes';
import { run } from './run';

const INTERVAL_MS = 1000;

const watcher = processWide('definitionWatcher', () => ({ isRunning: false }));

const versionsOf = ({ services, themes }: Catalog): Record<string, string> =>
  Object.fromEntries([...services.values(), ...themes.values()].map(({ id, version }) => [id, version]));

/** Polls, because file events do not cross network mounts and containers. Resolves after the first look. */
export async function watchDefinitions(): Promise<void> {
  if (watcher.isRunning) return;
  watcher.isRunning = true;
  let announced: Catalog | undefined;
  let lastFailure = '';
  async function look(): Promise<void> {
    try {
      const catalog = await refreshCatalog();
      if (catalog === announced || !watcher.isRunning) return;
      await run(
        announceDefinitions,
        { now: versionsOf(catalog), before: announced && versionsOf(announced) },
        { actor: SYSTEM },
      );
      announced = catalog;
    } catch (error) {
      if (lastFailure !== errorMessage(error))
        log().error({ reason: errorMessage(error) }, 'A changed definition could not be applied; retrying');
      lastFailure = errorMessage(error);
    }
  }
  await look();
  void (async () => {
    while (await sleep(INTERVAL_MS, watcher, { ref: false }).then(({ isRunning }) => isRunning)) await look();
  })();
}

export function stopWatchingDefinitions(): void {
  watcher.isRunning = false;
}
