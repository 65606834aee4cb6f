import type { ChildProcess } from 'node:child_process';
import { portal } from '@/lib/base/platform';
import { styleError, StyleLimitError } from '../style-error';
import { type Failure, type Program, type Reply, type Request, RUN_TIMEOUT_MS } from './protocol';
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
  private queueTail: Promise<unknown> = Promise.resolve();

  run(id: string, program: Program, input?: { xml: string; mark: string }): Promise<string> {
    this.waiting++;
    const result = this.queueTail.then(() => this.loadAndRun(id, program, input));
    this.queueTail = result
      .catch(() => undefined)
      .then(() => {
        this.waiting--;
      });
    return result;
  }

  private async loadAndRun(id: string, program: Program, input?: { xml: string; mark: string }): Promise<string> {
    if (!this.loaded.has(id)) {
      if (this.loaded.size >= MAX_LOADED) this.stop();
      await this.send({ id, load: program }, program.path, LOAD_TIMEOUT_MS);
      this.loaded.add(id);
    }
    return input ? this.send({ id, ...input }, program.path, RUN_TIMEOUT_MS) : '';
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
        else reject(toError(reply, path));
      };
      const giveUp = (reason: string): void => {
        finish({ error: reason, exceededLimit: true });
        this.stop();
      };
      const onExit = (): void => giveUp(`It used more than ${HEAP_MB} MB of memory, or its process could not run.`);
      const timer = setTimeout(() => giveUp('It ran for too long.'), timeoutMs);
      child.on('message', finish);
      child.on('exit', onExit);
      // A failure to send is noticed as the exit or the timeout.
      child.send(request, () => undefined);
    });
  }
}

function toError({ error, exceededLimit }: Failure, path: string): Error {
  const hasFileAndLine = /^\S.*:\d+: /.test(error);
  const text = hasFileAndLine ? error : `${path}:1: ${error}`;
  return exceededLimit ? new StyleLimitError(text) : styleError(text);
}

/** Without `input`, the program is only compiled. A second process keeps one slow style from holding up all others. */
export function runInSandbox(id: string, program: Program, input?: { xml: string; mark: string }): Promise<string> {
  const current = portal();
  current.sandboxes ??= Array.from({ length: PROCESSES }, () => new Sandbox());
  // The shorter queue wins. Between equal ones, the process that has the style loaded does.
  const cost = (sandbox: Sandbox): number => sandbox.waiting * 2 + (sandbox.loaded.has(id) ? 0 : 1);
  const cheapest = current.sandboxes.reduce((best, sandbox) => (cost(sandbox) < cost(best) ? sandbox : best));
  return cheapest.run(id, program, input);
}
