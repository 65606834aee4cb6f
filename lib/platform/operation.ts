import type { z } from 'zod';
import type { Actor } from './actor';
import type { Change } from './changes';
import type { Db } from './database';
import type { Permission, Policy } from './permissions';

export interface Route {
  method: 'GET' | 'POST' | 'PATCH' | 'DELETE';
  /** Below /api/v1, with `{name}` for a parameter. */
  path: string;
  status?: number;
}

export interface Context {
  actor: Actor;
  db: Db;
  /** Of the operation that the caller asked for, also within those that it runs. */
  operationName: string;
  /** The actor's permissions, as the access lists now stand. */
  policy(): Promise<Policy>;
  /** Appends to the change log and runs the subscribers, inside the operation's transaction. */
  announce(changes: Change[]): Promise<void>;
  /** Runs another operation as the same actor, in the same transaction. */
  run<Input extends z.ZodType, Output>(operation: Operation<Input, Output>, input: z.input<Input>): Promise<Output>;
  progress(done: number, total: number): void;
}

export interface Operation<Input extends z.ZodType = z.ZodType, Output = unknown> {
  name: string;
  summary: string;
  permission: Permission;
  /** The channel, page or service instance on which the permission is needed. By default, the portal's root. */
  on?(input: z.output<Input>, db: Db): string | undefined | Promise<string | undefined>;
  /** A write runs in a transaction, one at a time. */
  kind: 'read' | 'write';
  route?: Route;
  input: Input;
  /** Describes the answer in the OpenAPI document. */
  output?: z.ZodType;
  handler(context: Context, input: z.output<Input>): Promise<Output>;
}

export function defineOperation<Input extends z.ZodType, Output>(
  operation: Operation<Input, Output>,
): Operation<Input, Output> {
  return operation;
}
