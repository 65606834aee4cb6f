import type { z } from 'zod';
import { GUEST, userIdOf, type Actor } from './actor';
import { appendChanges, type Subscriber } from './changes';
import { database, type Db } from './database';
import { log } from './log';
import type { Context, Operation } from './operation';
import { parseInput } from './parse-input';
import { isTreePermission, type Permission, type Policy } from './permissions';
import { writeTransaction } from './write-transaction';

export interface Wiring {
  /** Throws if the actor cannot have the permission anywhere. It is asked before the input is looked at. */
  admit(actor: Actor, permission: Permission): void;
  policy(db: Db, actor: Actor): Promise<Policy>;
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
    wiring.admit(actor, operation.permission);
    return parseInput(operation.input, input);
  }

  async function perform<Input extends z.ZodType, Output>(
    context: Context,
    operation: Operation<Input, Output>,
    input: z.output<Input>,
  ): Promise<Output> {
    if (isTreePermission(operation.permission))
      (await context.policy()).authorize(operation.permission, await operation.on?.(input, context.db));
    return operation.handler(context, input);
  }

  function createContext(outer: Operation, db: Db, { actor = GUEST, progress }: Caller): Context {
    const context: Context = {
      actor,
      db,
      operationName: outer.name,
      policy: () => wiring.policy(db, actor),
      progress: (done, total) => progress?.(done, total),
      run: async (operation, input) => perform(context, operation, admit(operation, input, actor)),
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
      perform(createContext(operation, db, caller), operation, parsed);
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
