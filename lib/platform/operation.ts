import type { z } from 'zod';
import type { Actor } from './actor';
import type { Change } from './changes';
import type { Db } from './database';

export type Permission =
  | 'ANYONE'
  | 'SIGNED_IN'
  | 'VIEW_SERVICE_INSTANCE'
  | 'EDIT_SERVICE_INSTANCE_CONTENT'
  | 'MANAGE_SERVICE_INSTANCE'
  | 'MANAGE_SERVICE_INSTANCE_SECURITY'
  | 'MANAGE_CHANNEL'
  | 'MANAGE_PORTAL'
  | 'SYSTEM';

export interface Route {
  method: 'GET' | 'POST' | 'PATCH' | 'DELETE';
  /** Below /api/v1, with `{name}` for a parameter. */
  path: string;
  status?: number;
}

export interface Context {
  actor: Actor;
  db: Db;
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
