// How an extension's calls reach the operations: as whom, in which transaction, and whether they may write.
import { AsyncLocalStorage } from 'node:async_hooks';
import type { z } from 'zod';
import {
  type Actor,
  assertExcludes,
  type Db,
  errorMessage,
  GUEST,
  isPorticoError,
  log,
  type Operation,
  type RunOperation,
} from '@/lib/base/platform';
import type { ExtensionScope, ExtensionWrites } from '@/lib/features/sources';

/** So that an extension which catches a refusal goes on without half of what was refused. */
async function wholeOrNothing<T>(db: Db, work: () => Promise<T>): Promise<T> {
  await db.$executeRaw`SAVEPOINT extension`;
  try {
    return await work();
  } catch (error) {
    await db.$executeRaw`ROLLBACK TO SAVEPOINT extension`;
    throw error;
  } finally {
    await db.$executeRaw`RELEASE SAVEPOINT extension`;
  }
}

export class Gateway {
  /** A call leaves its tags with this render, also from a callback that another request has set off. */
  readonly inRender = AsyncLocalStorage.snapshot();

  /** @param runApart runs an operation outside the transaction, if there is one */
  constructor(
    readonly runApart: RunOperation,
    readonly scope: ExtensionScope,
    private readonly writes?: ExtensionWrites,
  ) {}

  /** Work that no person began may do anything in its own service instance, and is a guest elsewhere. */
  actorOn(targetId?: string): Actor {
    const { actor, serviceInstanceId } = this.scope;
    return actor.kind === 'system' && targetId !== serviceInstanceId ? GUEST : actor;
  }

  read<T>(work: () => Promise<T>): Promise<T> {
    const { writes } = this;
    return this.logged(writes ? writes.enqueue(work) : this.inRender(work));
  }

  /** @param method as the extension called it */
  write<T>(method: string, work: () => Promise<T>): Promise<T> {
    const { writes } = this;
    if (!writes) {
      const text = `${method} writes, which only a process action or a job may do. A data provider, a post-load processor and a control only read.`;
      return this.logged(Promise.reject(new Error(text)));
    }
    const { operation } = writes;
    return this.logged(writes.enqueue(() => (operation ? wholeOrNothing(operation.db, work) : work())));
  }

  /** Call it within `read` or `write`. */
  run<Input extends z.ZodType, Output>(
    operation: Operation<Input, Output>,
    input: z.input<Input>,
    serviceInstanceId = this.scope.serviceInstanceId,
  ): Promise<Output> {
    const joined = this.writes?.operation;
    if (!joined) return this.runApart(operation, input, { actor: this.actorOn(serviceInstanceId) });
    if (operation.kind === 'write') this.requireLock(joined.db, serviceInstanceId);
    return joined.run(operation, input);
  }

  /** A lock that was taken halfway through a transaction could leave two forms waiting for each other. */
  private requireLock(db: Db, serviceInstanceId: string): void {
    const { name, serviceId } = this.scope.structure.serviceInstance(serviceInstanceId);
    try {
      assertExcludes(db, [serviceInstanceId]);
    } catch {
      throw new Error(
        `To write to "${name}", give the <processAction> the attribute writesTo="${serviceId}". In another website, write from a job.`,
      );
    }
  }

  /** A failure that the extension does not await would otherwise be an unhandled rejection. */
  private logged<T>(result: Promise<T>): Promise<T> {
    result.catch((error: unknown) => {
      const details = { service: this.scope.service.id, reason: errorMessage(error) };
      log()[isPorticoError(error) ? 'debug' : 'warn'](details, 'An extension’s call to the portal failed');
    });
    return result;
  }
}
