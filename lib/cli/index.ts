import { Command } from 'commander';
import { Shutdown, type ServerOptions } from '@/lib/host';
import { explainFailure } from '@/lib/platform';
import { backupCommand, restoreCommand } from './backup-commands';
import { checkCommand } from './check-command';
import { exportCommand } from './export-command';
import { importCommand } from './import-command';
import { migrateCommand } from './migrate-command';
import { newCommand } from './new-command';
import { reindexCommand } from './reindex-command';
import { renderCommand } from './render-command';
import { startCommand } from './start-command';
import { undoCommand } from './undo-command';
import { userCommand } from './user-command';

/** Runs a command to its end or to a signal, stops what it started, and returns the exit code. */
export async function main(argv: string[], { buildSite }: Pick<ServerOptions, 'buildSite'>): Promise<number> {
  const shutdown = new Shutdown();
  const start = startCommand(shutdown, buildSite);
  const program = new Command('portico')
    .description('An open platform for an organisation’s websites and intranet')
    .addCommand(start)
    .addCommand(importCommand(shutdown))
    .addCommand(exportCommand(shutdown))
    .addCommand(undoCommand(shutdown))
    .addCommand(backupCommand(shutdown))
    .addCommand(restoreCommand(shutdown))
    .addCommand(migrateCommand(shutdown))
    .addCommand(userCommand(shutdown))
    .addCommand(reindexCommand(shutdown))
    .addCommand(checkCommand())
    .addCommand(renderCommand())
    .addCommand(newCommand());

  let isServer = false;
  program.hook('preSubcommand', (_program, command) => void (isServer = command === start));
  // A signal is how a server is meant to end; for any other command it is a failure.
  const signalled = shutdown.requested().then((code) => (isServer ? 0 : code));
  const finished = program.parseAsync(argv).then(
    () => 0,
    (error: unknown) => {
      if (!shutdown.hasBegun) console.error(`portico: ${explainFailure(error).message}`);
      return 1;
    },
  );
  const code = await Promise.race([finished, signalled]);
  await shutdown.run();
  // The caller ends the process, which would cut off output that a pipe has not taken yet.
  await new Promise((resolve) => process.stdout.write('', resolve));
  return code;
}
