import { spawn, type ChildProcess } from 'node:child_process';
import { existsSync, realpathSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { PorticoError, processWide, readSettings } from '@/lib/platform';
import { RUN_TIMEOUT_MS, type Program, type Reply, type Request } from './protocol';

const PROCESSES = 2;
const HEAP_MB = 384;
const LOAD_TIMEOUT_MS = 60_000;
/** Edited styles would otherwise pile up in a process for ever. */
const MAX_LOADED = 500;

/** One child process, started when it is first needed and again after it was stopped. */
class Sandbox {
  readonly loaded = new Set<string>();
  waiting = 0;
  private child?: ChildProcess;
  private last: Promise<unknown> = Promise.resolve();

  run(id: string, program: Program, input?: { xml: string; mark: string }): Promise<string> {
    this.waiting++;
    const result = this.last.then(async () => {
      if (!this.loaded.has(id)) {
        if (this.loaded.size >= MAX_LOADED) this.stop();
        await this.send({ id, load: program }, program.path, LOAD_TIMEOUT_MS);
        this.loaded.add(id);
      }
      return input ? this.send({ id, ...input }, program.path, RUN_TIMEOUT_MS) : '';
    });
    this.last = result.catch(() => undefined).then(() => this.waiting--);
    return result;
  }

  private stop(): void {
    this.child?.kill('SIGKILL');
    this.child = undefined;
    this.loaded.clear();
  }

  private send(request: Request, path: string, timeoutMs: number): Promise<string> {
    if (!this.child?.connected) this.child = start(() => this.loaded.clear());
    const { child } = this;
    return new Promise((resolve, reject) => {
      const finish = (reply: Reply): void => {
        clearTimeout(timer);
        child.off('message', finish).off('exit', onExit);
        if ('output' in reply) resolve(reply.output);
        else reject(new PorticoError(400, /^\S.*:\d+: /.test(reply.error) ? reply.error : `${path}:1: ${reply.error}`));
      };
      const giveUp = (reason: string): void => (finish({ error: reason }), this.stop());
      const onExit = (): void => giveUp(`It used more than ${HEAP_MB} MB of memory, or its process could not run.`);
      const timer = setTimeout(() => giveUp('It ran for too long.'), timeoutMs);
      child
        .on('message', finish)
        .on('exit', onExit)
        .send(request, () => undefined);
    });
  }
}

function start(onExit: () => void): ChildProcess {
  const home = realpathSync(readSettings().home);
  const packages: string[] = [];
  for (let folder = home; folder !== dirname(folder); folder = dirname(folder))
    packages.push(join(folder, 'node_modules'));
  const readable = [
    join(home, 'dist'),
    join(home, 'package.json'),
    // Where one is a link, Node needs to read both its ends.
    ...new Set(packages.filter((folder) => existsSync(folder)).flatMap((folder) => [folder, realpathSync(folder)])),
  ];
  const flags = [
    process.allowedNodeEnvironmentFlags.has('--permission') ? '--permission' : '--experimental-permission',
    ...readable.map((path) => `--allow-fs-read=${path}`),
    '--disallow-code-generation-from-strings',
    `--max-old-space-size=${HEAP_MB}`,
    // Compiling makes much garbage, and takes a quarter longer in a heap that begins small.
    '--min-semi-space-size=16',
    `--initial-old-space-size=${HEAP_MB / 2}`,
  ];
  const child = spawn(process.execPath, [...flags, join(home, 'dist', 'style-sandbox.js')], {
    env: {} as NodeJS.ProcessEnv,
    stdio: ['ignore', 'ignore', 'ignore', 'ipc'],
    serialization: 'advanced',
  });
  // A looping style would never notice that its parent is gone.
  const kill = (): void => void child.kill('SIGKILL');
  process.once('exit', kill);
  child.on('error', () => undefined).once('exit', () => (process.off('exit', kill), child.killed || onExit()));
  child.unref();
  child.channel?.unref();
  return child;
}

/** Without `input`, the program is only compiled. A second process keeps one slow style from holding up all others. */
export function runInSandbox(id: string, program: Program, input?: { xml: string; mark: string }): Promise<string> {
  const pool = processWide('styleSandboxes', () => Array.from({ length: PROCESSES }, () => new Sandbox()));
  const cost = (sandbox: Sandbox): number => sandbox.waiting * 2 + (sandbox.loaded.has(id) ? 0 : 1);
  return pool.reduce((best, sandbox) => (cost(sandbox) < cost(best) ? sandbox : best)).run(id, program, input);
}
