import { Command } from 'commander';
import { checkBucket } from '@/lib/base/files';
import { database, log, readSettings } from '@/lib/base/platform';
import { openPortal, prepareAdministrator, type Shutdown } from '@/lib/entry/host';
import { stopWatchingDefinitions, watchDefinitions } from '@/lib/entry/portal';
import { queueIndexing } from '@/lib/features/search';

export function migrateCommand(shutdown: Shutdown): Command {
  return new Command('migrate')
    .description('bring the database up to this release without serving, as a start does')
    .action(async () => {
      const settings = readSettings();
      log('warn');
      await checkBucket();
      await openPortal(settings, shutdown);
      await watchDefinitions().finally(stopWatchingDefinitions);
      await queueIndexing(database().client);
      const setupLink = await prepareAdministrator(settings);
      console.log(`The database is ready.${setupLink ? ` Create the first administrator at ${setupLink}` : ''}`);
    });
}
