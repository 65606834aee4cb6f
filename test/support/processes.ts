import { spawn } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import pg from 'pg';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));

const folders = [];
export const removeTemporaryFolders = () =>
  folders.splice(0).forEach((folder) => rmSync(folder, { recursive: true, force: true }));
process.once('exit', removeTemporaryFolders);

export function temporaryFolder() {
  folders.push(mkdtempSync(join(tmpdir(), 'portico-test-')));
  return folders.at(-1);
}

export function writeFiles(folder, files) {
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), content);
  }
  return folder;
}

export function freePort() {
  return new Promise((resolve) => {
    const probe = createServer().listen(0, '127.0.0.1', () => {
      const { port } = probe.address();
      probe.close(() => resolve(port));
    });
  });
}

export async function query(url, sql, values = []) {
  const client = new pg.Client(url);
  await client.connect();
  return (await client.query(sql, values).finally(() => client.end())).rows;
}

/** Benchmarks run as users do. */
const forTests = (flags) => (process.env.IS_BENCHMARK ? [] : flags);

/** For a process that serves many files. Memory is cheaper than garbage collections. */
export const LONG_RUN = forTests([
  '--liftoff-only',
  '--single-threaded-gc',
  '--min-semi-space-size=32',
  '--max-semi-space-size=64',
  '--initial-old-space-size=400',
]);

/** Other processes end before V8's optimising compiler has paid for itself. */
export const QUICK_START = forTests(['--no-opt', ...LONG_RUN]);

const CODE_CACHE = forTests(['--import', new URL('code-cache.js', import.meta.url).href]);

export const nodeCommand = (flags, script = 'bin/portico.js') => [process.execPath, ...flags, ...CODE_CACHE, script];

/** Starts the command line with only the given settings, whatever the developer's shell has. */
export function launch(args, env, command = nodeCommand(QUICK_START), cwd = ROOT, channel = 'ignore') {
  const inherited = Object.entries(process.env).filter(
    ([name]) => !/^(PORT|HOST$|DATABASE_URL|AUTH_|NODE_ENV|npm_lifecycle)/.test(name),
  );
  const child = spawn(command[0], [...command.slice(1), ...args], {
    cwd,
    env: { ...Object.fromEntries(inherited), ...env },
    stdio: ['pipe', 'pipe', 'pipe', channel],
  });
  const launched = {
    child,
    output: '',
    exited: new Promise((resolve) => child.on('close', resolve)),
    async until(pattern) {
      while (!pattern.test(launched.output)) {
        if (child.exitCode !== null) throw new Error(`It ended before printing ${pattern}:\n${launched.output}`);
        await new Promise((resolve) => setTimeout(resolve, 20));
      }
      return pattern.exec(launched.output);
    },
  };
  for (const stream of [child.stdout, child.stderr]) {
    stream.setEncoding('utf8').on('data', (text) => {
      launched.output += text;
    });
  }
  return launched;
}

export async function portico(args, env = {}) {
  const launched = launch(args, env);
  return { code: await launched.exited, output: launched.output };
}
