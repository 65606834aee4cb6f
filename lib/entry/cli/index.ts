import { explainFailure } from '@/lib/base/platform';
import { type ServerOptions, shareAsyncContext, Shutdown } from '@/lib/entry/host';
import { ensurePortal } from '@/lib/entry/portal';
import { createProgram } from './program';

/** Runs a command to its end or to a signal, stops what it started, and returns the exit code. */
export async function main(argv: string[], { buildSite }: Pick<ServerOptions, 'buildSite'>): Promise<number> {
  shareAsyncContext();
  ensurePortal();
  const shutdown = new Shutdown();
  const program = createProgram(shutdown, buildSite);

  let isServer = false;
  program.hook('preSubcommand', (_program, command) => {
    isServer = command.name() === 'start';
  });
  // A signal is how a server is meant to end; for any other command it is a failure.
  const signalled = shutdown.requested().then((code) => (isServer ? 0 : code));
  async function runCommand(): Promise<number> {
    try {
      await program.parseAsync(argv);
      return 0;
    } catch (error) {
      if (!shutdown.hasBegun) console.error(`portico: ${explainFailure(error).message}`);
      return 1;
    }
  }
  const code = await Promise.race([runCommand(), signalled]);
  await shutdown.run();
  // The caller ends the process, which would cut off output that a pipe has not taken yet.
  await new Promise((resolve) => process.stdout.write('', resolve));
  return code;
}
