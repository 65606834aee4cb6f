import type { z } from 'zod';
import { GUEST, userIdOf, type Actor } from './actor';
import { appendChanges, type Subscriber } from './changes';
import { database, type Db } from './database';
import { log } from './log';
import type { Context, Operation, Permission } from './operation';
import { parseInput } from './parse-input';
import { writeTransaction } from './write-transaction';

export interface Wiring {
  /** Throws unless the actor has the permission. */
  authorize(actor: Actor, permission: Permission): void;
  subscribers: Subscriber[];
  /** Awaited before a write returns. */
  afterCommit(): Promise<void>;
}

export interface Caller {
  actor?: Actor;
  progress?: Context['progress'];
}

export type RunOperation = <Input extends z.ZodType, Output>(
  operation: Operation<Input, Output>,
  input: z.input<Input>,
  caller?: Caller,
) => Promise<Output>;

export function createOperationRunner(wiring: Wiring): RunOperation {
  function admit<Input extends z.ZodType>(operation: Operation<Input>, input: unknown, actor: Actor): z.output<Input> {
    wiring.authorize(actor, operation.permission);
    return parseInput(operation.input, input);
  }

  function createContext(outer: Operation, db: Db, { actor = GUEST, progress }: Caller): Context {
    const context: Context = {
      actor,
      db,
      progress: (done, total) => progress?.(done, total),
      run: async (operation, input) => operation.handler(context, admit(operation, input, actor)),
      async announce(changes) {
        if (outer.kind !== 'write') throw new Error(`${outer.name} is declared as a read, and announced a change.`);
        if (changes.length === 0) return;
        await appendChanges(db, changes, { operation: outer.name, actorId: userIdOf(actor) });
        for (const subscriber of wiring.subscribers) await subscriber(context, changes);
      },
    };
    return context;
  }

  return async (operation, input, caller = {}) => {
    const actor = caller.actor ?? GUEST;
    const parsed = admit(operation, input, actor);
    const handle = (db: Db): ReturnType<typeof operation.handler> =>
      operation.handler(createContext(operation, db, caller), parsed);
    if (operation.kind === 'read') return handle(database().client);
    const started = performance.now();
    const output = await writeTransaction(handle);
    await wiring.afterCommit();
    const ms = Math.round(performance.now() - started);
    const level = actor.kind === 'system' ? 'debug' : 'info';
    log()[level]({ operation: operation.name, actor: userIdOf(actor) ?? actor.kind, ms }, 'Write committed');
    return output;
  };
}
