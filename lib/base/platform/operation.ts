import type { z } from 'zod';
import type { Actor } from './actor';
import type { Change } from './changes';
import type { Consequence } from './consequences';
import type { Db } from './database';
import type { Permission, Policy, Target } from './permissions';
import type { Exclusion } from './write-locks';

export interface Route {
  method: 'GET' | 'POST' | 'PATCH' | 'DELETE';
  /** Below /api/v1, with `{name}` for a parameter. */
  path: string;
  status?: number;
  /** The request's body is a file, which the input gets as `body`. The rest of the input is in the query. */
  takesFile?: boolean;
  /** The input's `host` is by default the one that the request was sent to. */
  takesHost?: boolean;
  /** Its query has `fields` and `include`, and for a list also `filter[…]` and `sort`. */
  itemQuery?: 'item' | 'list';
}

export interface Context {
  actor: Actor;
  db: Db;
  /** Of the operation that the caller asked for, also within those that it runs. */
  operationName: string;
  /** A person asked for it on a screen of the admin, where the locks on items hold. */
  isFromScreen?: boolean;
  /** The actor's permissions, as the access lists now stand. */
  policy(): Promise<Policy>;
  /** Appends to the change log and runs the subscribers, inside the operation's transaction. */
  announce(changes: Change[]): Promise<void>;
  /** Runs another operation as the same actor, in the same transaction. */
  run<Input extends z.ZodType, Output>(operation: Operation<Input, Output>, input: z.input<Input>): Promise<Output>;
  progress(done: number, total: number): void;
  /**
   * Throws if the write has consequences by now that its caller has yet to accept. That is asked at its end anyway, so
   * call it only before doing what no rollback takes back.
   */
  confirm(): Promise<void>;
}

/** Runs inside the transaction of the write, and may refuse it by throwing. */
export type Subscriber = (context: Context, changes: Change[]) => Promise<void>;

/** As a method, so that an operation with any input is still an `Operation`. */
interface ExclusionOf<Input extends z.ZodType, Prepared> {
  of(
    input: z.output<Input>,
    context: Pick<Context, 'db' | 'actor'>,
    prepared: Prepared,
  ): Exclusion | Promise<Exclusion>;
}

export interface Operation<Input extends z.ZodType = z.ZodType, Output = unknown, Prepared = unknown> {
  name: string;
  summary: string;
  permission: Permission;
  /**
   * By default, a token that is limited to a channel may call all but what needs only `SIGNED_IN`. Admit it to such an
   * operation if that asks the policy about all that it reads or changes.
   */
  admitsChannelTokens?: boolean;
  /** It would let a token get round its limits: it reveals a secret, installs code, or has work done later. */
  refusesLimitedTokens?: true;
  /** The channel, page, service instance or branch on which the permission is needed. By default, the portal's root. */
  on?(input: z.output<Input>, db: Db): Target | undefined | Promise<Target | undefined>;
  /**
   * A read throws if it writes to the database. A write runs in a transaction. A task writes too, but statement by
   * statement and without announcing anything, because it is long, or waits for another server.
   */
  kind: 'read' | 'write' | 'task';
  /** What a write locks: by default, the structure. `instance` is the service instance that `on` names. */
  excludes?: 'nothing' | 'instance' | ExclusionOf<Input, Prepared>['of'];
  route?: Route;
  input: Input;
  /** Describes the answer in the OpenAPI document. */
  output?: z.ZodType;
  /** Slow work, such as receiving a file. It runs before the transaction, so other writes need not wait for it. */
  prepare?(context: Pick<Context, 'actor' | 'db' | 'policy' | 'progress'>, input: z.output<Input>): Promise<Prepared>;
  /** The consequences that only this operation can tell. It runs after `prepare`, and only for a caller who asks. */
  foresee?(context: Context, input: z.output<Input>, prepared: Prepared): Promise<Consequence[]>;
  handler(context: Context, input: z.output<Input>, prepared: Prepared): Promise<Output>;
}

export function defineOperation<Input extends z.ZodType, Output, Prepared>(
  operation: Operation<Input, Output, Prepared>,
): Operation<Input, Output, Prepared> {
  return operation;
}
