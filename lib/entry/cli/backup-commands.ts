import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { Command } from 'commander';
import { Archive } from '@/lib/base/files';
import { log, readSettings } from '@/lib/base/platform';
import {
  connectPortal,
  readBackupManifest,
  restoreBackup,
  type Shutdown,
  upgradePortal,
  writeBackup,
} from '@/lib/entry/host';
import { commandFailed } from './command-failed';
import { withProgressBar } from './progress-bar';

export function backupCommand(shutdown: Shutdown): Command {
  return new Command('backup')
    .description('copy the database, the files and the data folder’s services into one file, while the portal runs')
    .argument('<file>')
    .action(async (file: string) => {
      const settings = readSettings();
      log('warn');
      // It would otherwise make a new portal, and back that up.
      if (!settings.databaseUrl && !existsSync(join(settings.dataFolder, 'postgres'))) {
        throw commandFailed(`There is no portal in ${settings.dataFolder}. Set PORTICO_DATA or DATABASE_URL.`);
      }
      // Without migrating: the release that is still running must be able to restore it.
      await connectPortal(settings, shutdown);
      const { files, lost } = await withProgressBar('Backing up', shutdown, (progress) =>
        writeBackup(resolve(file), settings, progress),
      );
      for (const name of lost) console.error(`The portal has lost the file "${name}", so the backup lacks it.`);
      console.log(`Backed up the database and ${files} files to ${resolve(file)}`);
    });
}

export function restoreCommand(shutdown: Shutdown): Command {
  return new Command('restore')
    .description('restore a backup into the data folder and the database that the settings name')
    .argument('<file>')
    .option('--replace', 'replace the portal that is there')
    .action(async (file: string, { replace = false }: { replace?: boolean }) => {
      const settings = readSettings();
      log('warn');
      if (!existsSync(file)) throw commandFailed(`${file} cannot be read. There is no such file.`);
      const archive = await shutdown.acquire(Archive.open(file), (opened) => Promise.resolve(opened.close()));
      await readBackupManifest(archive, settings.home);
      await connectPortal(settings, shutdown);
      await withProgressBar('Restoring', shutdown, (progress) => restoreBackup(archive, settings, replace, progress));
      await upgradePortal(settings);
      console.log('Restored. The search index is built when the server starts.');
    });
}
