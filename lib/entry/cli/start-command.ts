import { Command } from 'commander';
import { readSettings } from '@/lib/base/platform';
import { type ServerOptions, type Shutdown, startServer } from '@/lib/entry/host';
import { whenNpmEnds } from './when-npm-ends';

export function startCommand(shutdown: Shutdown, buildSite: ServerOptions['buildSite']): Command {
  return new Command('start')
    .description('serve the portal')
    .option('--dev', 'reload when the sources change, and cache nothing')
    .action(async ({ dev = false }: { dev?: boolean }) => {
      const npmEnded = whenNpmEnds();
      const settings = readSettings();
      // Next's types declare NODE_ENV as read-only.
      Object.assign(process.env, { NODE_ENV: dev ? 'development' : 'production' });
      const { address, setupLink } = await startServer(settings, shutdown, { dev, buildSite });
      console.log(`Portico is running at ${address}`);
      console.log(setupLink ? `Create the first administrator at ${setupLink}` : `Sign in at ${address}/admin`);
      await npmEnded;
    });
}
