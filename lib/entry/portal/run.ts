import { createOperationRunner, portal, type RunOperation } from '@/lib/base/platform';
import { findConsequences } from '@/lib/features/consequences';
import { admit, loadPolicy } from '@/lib/model/access';
import { catchUpAllWorkers } from './after-commit';
import { openPortalAccess } from './extensions/portal-access';
import { features } from './features';
import { runJobsSoon } from './serverless';

const runOperation = createOperationRunner({
  admit,
  policy: loadPolicy,
  subscribers: features.flatMap(({ subscribers = [] }) => subscribers),
  findConsequences,
  async afterCommit(tags) {
    await catchUpAllWorkers(tags);
    runJobsSoon();
  },
});

/** The one way in. Without an actor, the caller is the guest. */
export const run: RunOperation = async (operation, input, caller) => {
  // Any operation may run an extension, and that comes in this way too.
  portal().openPortalAccess ??= (scope, writes) => openPortalAccess(runOperation, scope, writes);
  return runOperation(operation, input, caller);
};
