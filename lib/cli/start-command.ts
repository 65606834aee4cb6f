import { Command } from 'commander';
import { startServer, type ServerOptions, type Shutdown } from '@/lib/host';
import { readSettings } from '@/lib/platform';

export function startCommand(shutdown: Shutdown, buildSite: ServerOptions['buildSite']): Command {
  return new Command('start')
    .description('serve the portal')
    .option('--dev', 'reload when the sources change, and cache nothing')
    .action(async ({ dev = false }: { dev?: boolean }) => {
      const settings = readSettings();
      Object.assign(process.env, { NODE_ENV: dev ? 'development' : 'production' });
      const { address, setupLink } = await startServer(settings, shutdown, { dev, buildSite });
      console.log(`Portico is running at ${address}`);
      console.log(setupLink ? `Create the first administrator at ${setupLink}` : `Sign in at ${address}/admin`);
      await launcherGone();
    });
}

/** `kill -9` on npm reaches none of its children. The server would keep the port, and block the next start. */
function launcherGone(): Promise<void> {
  const launcher = process.ppid;
  return new Promise((resolve) => {
    if (process.env.npm_lifecycle_event !== 'start' && process.env.npm_lifecycle_event !== 'dev') return;
    setInterval(() => process.ppid !== launcher && resolve(), 200);
  });
}
