import type { z } from 'zod';
import { GUEST, userIdOf, type Actor } from './actor';
import { appendChanges } from './changes';
import { database, type Db } from './database';
import { log } from './log';
import type { Context, Operation, Subscriber } from './operation';
import { parseInput } from './parse-input';
import { isTreePermission, type Permission, type Policy } from './permissions';
import type { Exclusion } from './write-locks';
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

async function exclusionOf<Input extends z.ZodType>(
  operation: Operation<Input>,
  input: z.output<Input>,
  context: Context,
): Promise<Exclusion> {
  const { excludes = 'structure' } = operation;
  if (typeof excludes === 'function') return excludes(input, context);
  if (excludes !== 'instance') return excludes;
  const instanceId = await operation.on?.(input, context.db);
  return instanceId ? [instanceId] : 'structure';
}

export function createOperationRunner(wiring: Wiring): RunOperation {
  function admit<Input extends z.ZodType>(operation: Operation<Input>, input: unknown, actor: Actor): z.output<Input> {
    wiring.admit(actor, operation.permission);
    return parseInput(operation.input, input);
  }

  /** Prepares, and returns the step that handles. Each checks the permission, since much time may lie between them. */
  async function prepare<Input extends z.ZodType, Output>(
    outer: Context,
    operation: Operation<Input, Output>,
    input: z.output<Input>,
  ): Promise<(context: Context) => Promise<Output>> {
    async function authorized(context: Context): Promise<Context> {
      if (isTreePermission(operation.permission))
        (await context.policy()).authorize(operation.permission, await operation.on?.(input, context.db));
      return context;
    }
    const prepared = await operation.prepare?.(await authorized(outer), input);
    return async (context) => operation.handler(await authorized(context), input, prepared);
  }

  function createContext(outer: Operation, db: Db, { actor = GUEST, progress }: Caller): Context {
    const context: Context = {
      actor,
      db,
      operationName: outer.name,
      policy: () => wiring.policy(db, actor),
      progress: (done, total) => progress?.(done, total),
      run: async (operation, input) => (await prepare(context, operation, admit(operation, input, actor)))(context),
      async announce(changes) {
        if (outer.kind !== 'write')
          throw new Error(`${outer.name} is not declared as a write, and announced a change.`);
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
    const untransacted = createContext(operation, database().client, caller);
    const handle = await prepare(untransacted, operation, parsed);
    if (operation.kind !== 'write') return handle(untransacted);
    const started = performance.now();
    const exclusion = await exclusionOf(operation, parsed, untransacted);
    const output = await writeTransaction((db) => handle(createContext(operation, db, caller)), exclusion);
    await wiring.afterCommit();
    const ms = Math.round(performance.now() - started);
    const level = actor.kind === 'system' || exclusion === 'nothing' ? 'debug' : 'info';
    log()[level]({ operation: operation.name, actor: userIdOf(actor) ?? actor.kind, ms }, 'Write committed');
    return output;
  };
}
