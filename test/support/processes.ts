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

/** A test's processes end before V8's optimising compilers have paid for themselves. Benchmarks run as users do. */
export const QUICK_START = process.env.IS_BENCHMARK
  ? []
  : [
      '--no-opt',
      '--liftoff-only',
      '--single-threaded-gc',
      '--min-semi-space-size=32',
      '--max-semi-space-size=64',
      '--initial-old-space-size=400',
    ];

const CODE_CACHE = process.env.IS_BENCHMARK ? [] : ['--import', new URL('code-cache.js', import.meta.url).href];

/** Starts the command line with only the given settings, whatever the developer's shell has. */
export function launch(
  args,
  env,
  command = [process.execPath, ...QUICK_START, ...CODE_CACHE, 'bin/portico.js'],
  cwd = ROOT,
) {
  const inherited = Object.entries(process.env).filter(
    ([name]) => !/^(PORT|HOST$|DATABASE_URL|AUTH_|NODE_ENV|npm_lifecycle)/.test(name),
  );
  const child = spawn(command[0], [...command.slice(1), ...args], {
    cwd,
    env: { ...Object.fromEntries(inherited), ...env },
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
  for (const stream of [child.stdout, child.stderr])
    stream.setEncoding('utf8').on('data', (text) => (launched.output += text));
  return launched;
}

export async function portico(args, env = {}) {
  const launched = launch(args, env);
  return { code: await launched.exited, output: launched.output };
}
