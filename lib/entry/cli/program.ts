import { Command } from 'commander';
import type { ServerOptions, Shutdown } from '@/lib/entry/host';
import { version } from '@/package.json';
import { backupCommand, restoreCommand } from './backup-commands';
import { checkCommand } from './check-command';
import { convertCommand } from './convert-command';
import { exportCommand } from './export-command';
import { importCommand } from './import-command';
import { installCommand } from './install-command';
import { migrateCommand } from './migrate-command';
import { newCommand } from './new-command';
import { reindexCommand } from './reindex-command';
import { renderCommand } from './render-command';
import { startCommand } from './start-command';
import { typesCommand } from './types-command';
import { undoCommand } from './undo-command';
import { userCommand } from './user-command';

export function createProgram(shutdown: Shutdown, buildSite: ServerOptions['buildSite']): Command {
  return new Command('portico')
    .description('An open platform for an organisation’s websites and intranet')
    .version(version)
    .addCommand(startCommand(shutdown, buildSite))
    .addCommand(importCommand(shutdown))
    .addCommand(exportCommand(shutdown))
    .addCommand(undoCommand(shutdown))
    .addCommand(convertCommand(shutdown))
    .addCommand(backupCommand(shutdown))
    .addCommand(restoreCommand(shutdown))
    .addCommand(migrateCommand(shutdown))
    .addCommand(userCommand(shutdown))
    .addCommand(reindexCommand(shutdown))
    .addCommand(typesCommand(shutdown))
    .addCommand(checkCommand())
    .addCommand(installCommand())
    .addCommand(renderCommand())
    .addCommand(newCommand());
}
