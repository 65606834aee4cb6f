import { setTimeout as sleep } from 'node:timers/promises';
import { SingleBar } from 'cli-progress';
import { Command } from 'commander';
import { openPortal, type Shutdown } from '@/lib/host';
import { log, PorticoError, readSettings, SYSTEM } from '@/lib/platform';
import { operations, run } from '@/lib/portal';
import { advanceIndex } from '@/lib/search';

export function reindexCommand(shutdown: Shutdown): Command {
  return new Command('reindex')
    .description('build the search index again; the present one answers until the new one is complete')
    .action(async () => {
      const settings = readSettings();
      log('error');
      await openPortal(settings, shutdown);
      await run(operations.reindex, {}, { actor: SYSTEM });
      const bar = new SingleBar({ format: 'Indexing {bar} {value}/{total}', noTTYOutput: true, notTTYSchedule: 5000 });
      try {
        for (;;) {
          // A running server shares the work.
          const outcome = await advanceIndex();
          const { rebuild, failure, documents, refused, connector } = await run(
            operations.getIndexStatus,
            {},
            { actor: SYSTEM },
          );
          if (failure && outcome === 'failing')
            throw new PorticoError(
              503,
              `The index cannot be built (${failure}). A running server goes on once it can.`,
            );
          if (!rebuild && outcome !== 'more') {
            bar.update(bar.getTotal());
            bar.stop();
            for (const { title, reason } of refused) console.error(`Left out "${title}": ${reason}`);
            return console.log(`The index in ${connector} holds ${documents} documents.`);
          }
          if (rebuild?.total && !bar.isActive) bar.start(rebuild.total, 0);
          if (rebuild) bar.update(rebuild.done);
          if (outcome === 'busy') await sleep(200);
        }
      } finally {
        bar.stop();
      }
    });
}
