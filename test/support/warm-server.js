// Runs `portico start` again and again in one process, each time with the settings that its parent sends.
// A new process would load Next once more, and run at half the speed until V8 has compiled it.
import { createRequire } from 'node:module';
import { setTimeout as sleep } from 'node:timers/promises';
import { discardPortal, replaceProperties, reuseSandboxes, whenSettled } from './process-state.js';

/** The watcher of definitions ends only at its next look, and the host keeps the declared parameters as long. */
const LINGERING_MS = 1100;

const require = createRequire(import.meta.url);
const inherited = { ...process.env, PORTICO_HOME: process.cwd() };
const cli = import(`${process.cwd()}/dist/cli.js`);
let isClean = Promise.resolve();

async function cleanUp() {
  replaceProperties(process.env, inherited);
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.removeAllListeners(signal);
  // It holds the first server's port.
  delete require.cache[require.resolve('next/dist/server/lib/render-server.js')];
  await whenSettled();
  await sleep(LINGERING_MS);
  await discardPortal();
}

const commands = {
  /** Ends at a signal, as the command does. */
  async serve(env) {
    await isClean;
    Object.assign(process.env, env);
    const { main } = await cli;
    const ended = main([process.execPath, 'portico', 'start'], {});
    reuseSandboxes();
    const code = await ended;
    if (code !== 0) process.exit(code);
    isClean = cleanUp();
  },
};

// Next and the job queue add listeners at each start.
process.setMaxListeners(0);
process.on('disconnect', () => process.exit());
process.on('message', async ({ command, env }) => {
  await commands[command](env);
  process.send(command);
});
