import type { ChildProcess } from 'node:child_process';
import { englishOnly } from '@/lib/base/language';
import { PorticoError, portal } from '@/lib/base/platform';
import { RUN_TIMEOUT_MS, type Program, type Reply, type Request } from './protocol';
import { HEAP_MB, spawnSandbox } from './spawn-sandbox';

declare module '@/lib/base/platform/portal' {
  interface Portal {
    sandboxes?: Sandbox[];
  }
}

const PROCESSES = 2;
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
    if (!this.child?.connected) this.child = spawnSandbox(() => this.loaded.clear());
    const { child } = this;
    return new Promise((resolve, reject) => {
      const finish = (reply: Reply): void => {
        clearTimeout(timer);
        child.off('message', finish).off('exit', onExit);
        if ('output' in reply) resolve(reply.output);
        else
          reject(
            new PorticoError(
              400,
              /^\S.*:\d+: /.test(reply.error)
                ? englishOnly('invalid_style', reply.error)
                : englishOnly('invalid_style', `${path}:1: ${reply.error}`),
            ),
          );
      };
      const giveUp = (reason: string): void => {
        finish({ error: reason });
        this.stop();
      };
      const onExit = (): void => giveUp(`It used more than ${HEAP_MB} MB of memory, or its process could not run.`);
      const timer = setTimeout(() => giveUp('It ran for too long.'), timeoutMs);
      child
        .on('message', finish)
        .on('exit', onExit)
        .send(request, () => undefined);
    });
  }
}

/** Without `input`, the program is only compiled. A second process keeps one slow style from holding up all others. */
export function runInSandbox(id: string, program: Program, input?: { xml: string; mark: string }): Promise<string> {
  const current = portal();
  current.sandboxes ??= Array.from({ length: PROCESSES }, () => new Sandbox());
  const cost = (sandbox: Sandbox): number => sandbox.waiting * 2 + (sandbox.loaded.has(id) ? 0 : 1);
  return current.sandboxes
    .reduce((best, sandbox) => (cost(sandbox) < cost(best) ? sandbox : best))
    .run(id, program, input);
}
