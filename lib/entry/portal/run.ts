import { createOperationRunner } from '@/lib/base/platform';
import { findConsequences } from '@/lib/features/consequences';
import { admit, loadPolicy } from '@/lib/model/access';
import { features } from './features';
import { runJobsSoon } from './serverless';

/** The one way in. Without an actor, the caller is the guest. */
export const run = createOperationRunner({
  admit,
  policy: loadPolicy,
  subscribers: features.flatMap(({ subscribers = [] }) => subscribers),
  findConsequences,
  async afterCommit() {
    for (const { afterCommit } of features) await afterCommit?.();
    runJobsSoon();
  },
});
