import { setTimeout as sleep } from 'node:timers/promises';
import { Command } from 'commander';
import { log, readSettings, SYSTEM } from '@/lib/base/platform';
import { openPortal, type Shutdown } from '@/lib/entry/host';
import { operations, run } from '@/lib/entry/portal';
import { advanceIndex } from '@/lib/features/search';
import { commandFailed } from './command-failed';
import { withProgressBar } from './progress-bar';

const BUSY_PAUSE_MS = 200;

export function reindexCommand(shutdown: Shutdown): Command {
  return new Command('reindex')
    .description('build the search index again; the present one answers until the new one is complete')
    .action(async () => {
      const settings = readSettings();
      log('error');
      await openPortal(settings, shutdown);
      await run(operations.reindex, {}, { actor: SYSTEM });
      const { documents, refused, connector } = await withProgressBar('Indexing', shutdown, async (progress) => {
        let total = 0;
        for (;;) {
          // A running server shares the work.
          const outcome = await advanceIndex();
          const status = await run(operations.getIndexStatus, {}, { actor: SYSTEM });
          if (status.failure && outcome === 'failing') {
            throw commandFailed(
              `The index cannot be built (${status.failure}). A running server goes on once it can.`,
              503,
            );
          }
          total = status.rebuild?.total ?? total;
          progress(status.rebuild?.done ?? total, total);
          if (!status.rebuild && outcome !== 'more') return status;
          if (outcome === 'busy') await sleep(BUSY_PAUSE_MS);
        }
      });
      for (const { title, reason } of refused) console.error(`Left out "${title}": ${reason}`);
      console.log(`The index in ${connector} holds ${documents} documents.`);
    });
}
