import { z } from 'zod';
import { defineOperation } from './operation';

const KEPT_DAYS = 90;

export const pruneChanges = defineOperation({
  name: 'changes:prune',
  summary: `Remove entries older than ${KEPT_DAYS} days from the change log`,
  permission: 'SYSTEM',
  kind: 'write',
  input: z.object({}),
  async handler({ db }) {
    await db.change.deleteMany({ where: { at: { lt: new Date(Date.now() - KEPT_DAYS * 86_400_000) } } });
  },
});
