import { resolve } from 'node:path';
import { Command } from 'commander';
import { exportToPath } from '@/lib/administration/transfer';
import { log, readSettings, SYSTEM } from '@/lib/base/platform';
import { openPortal, type Shutdown } from '@/lib/entry/host';
import { run } from '@/lib/entry/portal';
import { commandFailed } from './command-failed';
import { withProgressBar } from './progress-bar';

export function exportCommand(shutdown: Shutdown): Command {
  return new Command('export')
    .description('export a channel with all below it, to a .lec file or to a structure folder')
    .argument('<channel>', 'its id, or its name if no other has it')
    .option('--out <path>', 'FILE.lec, or a folder (default: PORTICO_STRUCTURE_FOLDER)')
    .option('--content', 'with all items, their versions and their files; only for a .lec')
    .option('--skip <ids...>', 'channels, pages and service instances to leave out')
    .action(async (channel: string, { out, ...options }: { out?: string; content?: boolean; skip?: string[] }) => {
      const settings = readSettings();
      log('warn');
      const path = resolve(out ?? settings.structureFolder);
      if (/\.(zip|tar|t?gz)$/i.test(path)) {
        throw commandFailed(`${path} would be a folder. For one file, use a name that ends in .lec.`);
      }
      if (options.content && !/\.lec$/i.test(path)) {
        throw commandFailed('A folder holds structure alone. For --content, export to a file that ends in .lec.');
      }
      await openPortal(settings, shutdown);
      const { elements, items, files } = await withProgressBar('Exporting', shutdown, (progress) =>
        run(exportToPath, { ...options, channel, path }, { actor: SYSTEM, progress }),
      );
      const content = options.content ? `, ${items} items and ${files} files` : '';
      console.log(`Exported ${elements} elements${content} to ${path}`);
    });
}
