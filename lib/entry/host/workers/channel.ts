// Calls between the primary and one worker, in both directions.
import { errorMessage } from '@/lib/base/platform';

/** What a worker may call in the primary. */
export interface PrimaryCalls {
  /** The embedded database's is in no setting. */
  databaseUrl(): string;
  /** Resolves once the worker may listen. */
  ready(): Promise<void>;
  failed(reason: string): void;
  heartbeat(): void;
  askSiblings(topic: string, input: unknown): Promise<unknown[]>;
}

/** What the primary may call in a worker. */
export interface WorkerCalls {
  answer(topic: string, input: unknown): unknown;
  /** In place of a signal, which on Windows would end the worker at once. */
  stop(): void;
}

export const HEARTBEAT_MS = 1000;

type Method = (...args: never[]) => unknown;
type Methods<Calls> = Record<keyof Calls, Method>;

interface Call {
  id: number;
  method: string;
  args: never[];
}

interface Reply {
  id: number;
  result?: unknown;
  failure?: string;
}

interface Endpoint {
  send(message: Call | Reply, done: (error: Error | null) => void): unknown;
  on(event: 'message', listener: (message: Call | Reply | string) => void): unknown;
  on(event: 'disconnect', listener: () => void): unknown;
}

export class Channel<Own extends Methods<Own>, Other extends Methods<Other>> {
  private readonly pending = new Map<number, (reply: Reply) => void>();
  private lastId = 0;

  constructor(
    private readonly endpoint: Endpoint,
    private readonly methods: Own,
  ) {
    endpoint.on('message', (message) => {
      // An extension's library may send a text, such as `ready`, meant for a process manager.
      if (typeof message === 'string') return;
      if ('method' in message) void this.reply(message);
      else this.settle(message);
    });
    endpoint.on('disconnect', () => {
      for (const id of this.pending.keys()) this.settle({ id, failure: 'The process has ended.' });
    });
  }

  /** Rejects if the method throws, or the other process ends first. */
  async call<Name extends keyof Other & string>(
    method: Name,
    ...args: Parameters<Other[Name]>
  ): Promise<Awaited<ReturnType<Other[Name]>>> {
    this.lastId++;
    const id = this.lastId;
    const { result, failure } = await new Promise<Reply>((resolve) => {
      this.endpoint.send({ id, method, args }, (error) => {
        if (error) this.settle({ id, failure: error.message });
      });
      this.pending.set(id, resolve);
    });
    if (failure !== undefined) throw new Error(failure);
    return result as Awaited<ReturnType<Other[Name]>>;
  }

  /** For a call whose outcome changes nothing for the caller. */
  notify<Name extends keyof Other & string>(method: Name, ...args: Parameters<Other[Name]>): void {
    this.call(method, ...args).catch(() => undefined);
  }

  private settle(reply: Reply): void {
    this.pending.get(reply.id)?.(reply);
    this.pending.delete(reply.id);
  }

  private async reply({ id, method, args }: Call): Promise<void> {
    // A caller that has ended needs no reply.
    const send = (reply: Reply): unknown => this.endpoint.send(reply, () => undefined);
    try {
      send({ id, result: await this.methods[method as keyof Own](...args) });
    } catch (error) {
      send({ id, failure: errorMessage(error) });
    }
  }
}
