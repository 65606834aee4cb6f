import { mkdir, readFile, writeFile } from 'node:fs/promises';
import { dirname, resolve } from 'node:path';
import { Command } from 'commander';
import { errorMessage, log, readSettings, SYSTEM } from '@/lib/base/platform';
import { openPortal, type Shutdown } from '@/lib/entry/host';
import { operations, run } from '@/lib/entry/portal';
import { TYPES_HEADER } from '@/lib/features/content-types';
import { commandFailed } from './command-failed';

export function typesCommand(shutdown: Shutdown): Command {
  return new Command('types')
    .description('write TypeScript types for the portal’s content types and blocks, for views and for the API')
    .option('--out <file>', 'the file to write', 'portico-types.ts')
    .action(async ({ out }: { out: string }) => {
      const settings = readSettings();
      log('error');
      const path = resolve(out);
      if (!/\.[cm]?ts$/.test(path)) throw commandFailed(`${path} is no TypeScript file. Use a name that ends in .ts.`);
      const present = await readFile(path, 'utf8').catch(() => '');
      if (present && !present.includes(TYPES_HEADER)) {
        throw commandFailed(`${path} was not written by this command. Delete it, or name another file with --out.`);
      }
      await openPortal(settings, shutdown);
      const { source } = await run(operations.getTypeScript, {}, { actor: SYSTEM });
      // A running portal reads a folder again whenever one of its files is written.
      if (source !== present) await write(path, source);
      console.log(source === present ? `${path} is up to date.` : `Wrote ${path}`);
    });
}

async function write(path: string, source: string): Promise<void> {
  try {
    await mkdir(dirname(path), { recursive: true });
    await writeFile(path, source);
  } catch (error) {
    throw commandFailed(`${path} cannot be written: ${errorMessage(error)}`);
  }
}
