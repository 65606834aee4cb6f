import { Command } from 'commander';
import { log, readSettings, SYSTEM } from '@/lib/base/platform';
import { openPortal, type Shutdown } from '@/lib/entry/host';
import { operations, run } from '@/lib/entry/portal';
import { withProgressBar } from './progress-bar';

export function undoCommand(shutdown: Shutdown): Command {
  return new Command('undo')
    .description('undo the last import, unless what it wrote was edited since')
    .action(async () => {
      log('warn');
      await openPortal(readSettings(), shutdown);
      const { name, elements, items } = await withProgressBar('Undoing', shutdown, (progress) =>
        run(operations.undoImport, {}, { actor: SYSTEM, progress }),
      );
      console.log(`The import of ${name} is undone: ${elements} elements and ${items} items.`);
    });
}
