import { setTimeout as sleep } from 'node:timers/promises';
import { errorMessage, log, portal, SYSTEM } from '@/lib/base/platform';
import { type Catalog, refreshCatalog } from '@/lib/definitions/catalog';
import { announceDefinitions } from './definition-changes';
import { run } from './run';

const INTERVAL_MS = 1000;

declare module '@/lib/base/platform/portal' {
  interface Portal {
    isWatchingDefinitions: boolean;
  }
}

const versionsOf = ({ services, themes }: Catalog): Record<string, string> =>
  Object.fromEntries([...services.values(), ...themes.values()].map(({ id, version }) => [id, version]));

/** Polls, because file events do not cross network mounts and containers. Resolves after the first poll. */
export async function watchDefinitions(): Promise<void> {
  const state = portal();
  if (state.isWatchingDefinitions) return;
  state.isWatchingDefinitions = true;
  let announced: Catalog | undefined;
  let lastFailure = '';
  async function poll(): Promise<void> {
    try {
      const catalog = await refreshCatalog();
      if (catalog === announced || !state.isWatchingDefinitions) return;
      const versions = { now: versionsOf(catalog), before: announced && versionsOf(announced) };
      await run(announceDefinitions, versions, { actor: SYSTEM });
      announced = catalog;
    } catch (error) {
      if (lastFailure !== errorMessage(error)) {
        log().error({ reason: errorMessage(error) }, 'A changed definition could not be applied; retrying');
      }
      lastFailure = errorMessage(error);
    }
  }
  async function keepPolling(): Promise<void> {
    for (;;) {
      await sleep(INTERVAL_MS, undefined, { ref: false });
      if (!state.isWatchingDefinitions) return;
      await poll();
    }
  }
  await poll();
  void keepPolling();
}

export function stopWatchingDefinitions(): void {
  portal().isWatchingDefinitions = false;
}
