import type { z } from 'zod';
import { type Actor, GUEST, userIdOf } from './actor';
import { appendChanges, type Change } from './changes';
import { type Consequence, requireAcceptance, subjectOf } from './consequences';
import { database, type Db } from './database';
import { log } from './log';
import type { Context, Operation, Subscriber } from './operation';
import { parseInput } from './parse-input';
import { isTreePermission, nodeIdOf, type Policy } from './permissions';
import { readOnly } from './read-only';
import { type Idempotency, Receipt } from './receipt';
import { tagsOf } from './tags';
import type { Exclusion } from './write-locks';
import { writeTransaction } from './write-transaction';

export interface Wiring {
  /** Throws if the actor could not run the operation with any input. It is asked before the input is looked at. */
  admit(actor: Actor, operation: Operation): void;
  policy(db: Db, actor: Actor): Promise<Policy>;
  subscribers: Subscriber[];
  /** Runs inside the write's transaction, with all that it has announced. */
  findConsequences(context: Context, changes: Change[]): Promise<Consequence[]>;
  /** Awaited before a write returns, with the tags of all that it has announced. */
  afterCommit(tags: Set<string>): Promise<void>;
}

export interface Caller {
  actor?: Actor;
  progress?: Context['progress'];
  /** Makes a write or a task safe to repeat. */
  idempotency?: Idempotency;
  /** What they accepted of a write's consequences, or `NOTHING_ACCEPTED`. A caller without it is never asked. */
  acceptance?: string;
  isFromScreen?: boolean;
}

/** Follows a write whose caller wants to be asked. */
interface Reviewing {
  acceptance: string;
  /** The `id` in its input, if any. */
  id: unknown;
  foreseen: Consequence[];
  /** Those that have not been reviewed yet. */
  changes: Change[];
  isAccepted?: boolean;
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
  prepared: unknown,
): Promise<Exclusion> {
  const { excludes = 'structure' } = operation;
  if (typeof excludes === 'function') return excludes(input, context, prepared);
  if (excludes !== 'instance') return excludes;
  const target = await operation.on?.(input, context.db);
  return target ? [nodeIdOf(target)] : 'structure';
}

async function authorize(context: Context, operation: Operation, input: unknown): Promise<void> {
  if (!isTreePermission(operation.permission)) return;
  const policy = await context.policy();
  const target = await operation.on?.(input, context.db);
  policy.authorize(operation.permission, target);
}

async function prepare(context: Context, operation: Operation, input: unknown): Promise<unknown> {
  if (!operation.prepare) return undefined;
  await authorize(context, operation, input);
  return operation.prepare(context, input);
}

async function foresee(
  context: Context,
  operation: Operation,
  input: unknown,
  prepared: unknown,
): Promise<Consequence[]> {
  if (!operation.foresee) return [];
  await authorize(context, operation, input);
  return operation.foresee(context, input, prepared);
}

/** Checks the permission again, since much time may have passed in preparing, or in waiting for a lock. */
async function handle<Input extends z.ZodType, Output>(
  context: Context,
  operation: Operation<Input, Output>,
  input: z.output<Input>,
  prepared: unknown,
): Promise<Output> {
  await authorize(context, operation, input);
  return operation.handler(context, input, prepared);
}

export function createOperationRunner(wiring: Wiring): RunOperation {
  function admit<Input extends z.ZodType>(operation: Operation<Input>, input: unknown, actor: Actor): z.output<Input> {
    wiring.admit(actor, operation);
    return parseInput(operation.input, input);
  }

  /** @param outer the operation that the caller asked for, which may be running `current` */
  function createContext(
    outer: Operation,
    current: Operation,
    connection: Db,
    caller: Caller & { reviewing?: Reviewing; tags?: Set<string> },
  ): Context {
    const { actor = GUEST, progress, reviewing, tags, isFromScreen } = caller;
    const isRead = current.kind === 'read';
    const db = isRead ? readOnly(connection) : connection;
    const context: Context = {
      actor,
      db,
      operationName: outer.name,
      isFromScreen,
      policy: () => wiring.policy(db, actor),
      progress: (done, total) => progress?.(done, total),
      async run(operation, input) {
        if (isRead && operation.kind !== 'read') {
          throw new Error(`${current.name} is declared as a read, and ran the ${operation.kind} ${operation.name}.`);
        }
        const parsed = admit(operation, input, actor);
        // Its progress is not that of the whole.
        const inner = createContext(outer, operation, db, { actor, reviewing, tags, isFromScreen });
        const prepared = await prepare(inner, operation, parsed);
        return handle(inner, operation, parsed, prepared);
      },
      async announce(changes) {
        if (isRead || outer.kind !== 'write') {
          throw new Error(`${(isRead ? current : outer).name} is not declared as a write, and announced a change.`);
        }
        if (changes.length === 0) return;
        await appendChanges(db, changes, { operation: outer.name, actorId: userIdOf(actor) });
        if (reviewing) for (const change of changes) reviewing.changes.push(change);
        for (const tag of changes.flatMap(tagsOf)) tags?.add(tag);
        for (const subscriber of wiring.subscribers) await subscriber(context, changes);
      },
      async confirm() {
        if (!reviewing || reviewing.isAccepted) return;
        const changes = reviewing.changes.splice(0);
        const found = await wiring.findConsequences(context, changes);
        const subject = subjectOf(changes, reviewing.id);
        reviewing.isAccepted = await requireAcceptance(
          [...reviewing.foreseen, ...found],
          reviewing.acceptance,
          subject,
        );
      },
    };
    return context;
  }

  return async <Input extends z.ZodType, Output>(
    operation: Operation<Input, Output>,
    input: z.input<Input>,
    caller: Caller = {},
  ): Promise<Output> => {
    const actor = caller.actor ?? GUEST;
    const parsed = admit(operation, input, actor);
    const untransacted = createContext(operation, operation, database().client, caller);
    const idempotency = operation.kind === 'read' ? undefined : caller.idempotency;
    const receipt = idempotency && new Receipt<Output>(actor, idempotency, operation.name, input);
    // Before all else, since what the first request deleted can no longer be found.
    const earlier = await receipt?.replay(untransacted.db);
    if (earlier) return earlier.output;

    const prepared = await prepare(untransacted, operation, parsed);
    if (operation.kind !== 'write') {
      const work = (): Promise<Output> => handle(untransacted, operation, parsed, prepared);
      return receipt ? receipt.runTaskOnce(untransacted.db, work) : work();
    }

    const { acceptance } = caller;
    let reviewing: Reviewing | undefined;
    if (acceptance !== undefined) {
      const foreseen = await foresee(untransacted, operation, parsed, prepared);
      reviewing = { acceptance, foreseen, id: (parsed as { id?: unknown }).id, changes: [] };
    }

    const started = performance.now();
    const exclusion = await exclusionOf(operation, parsed, untransacted, prepared);
    const tags = new Set<string>();
    const output = await writeTransaction((db) => {
      async function work(): Promise<Output> {
        const context = createContext(operation, operation, db, { ...caller, reviewing, tags });
        const result = await handle(context, operation, parsed, prepared);
        await context.confirm();
        return result;
      }
      return receipt ? receipt.runOnce(db, work) : work();
    }, exclusion);
    await wiring.afterCommit(tags);

    const ms = Math.round(performance.now() - started);
    const level = actor.kind === 'system' || exclusion === 'nothing' ? 'debug' : 'info';
    log()[level]({ operation: operation.name, actor: userIdOf(actor) ?? actor.kind, ms }, 'Write committed');
    return output;
  };
}
