import { z } from 'zod';
import { defineOperation } from './operation';

const RETENTION_DAYS = 90;
const DAY_MS = 86_400_000;

export const pruneChanges = defineOperation({
  name: 'changes:prune',
  summary: `Remove entries older than ${RETENTION_DAYS} days from the change log`,
  permission: 'SYSTEM',
  kind: 'write',
  input: z.object({}),
  async handler({ db }) {
    const cutoff = new Date(Date.now() - RETENTION_DAYS * DAY_MS);
    await db.change.deleteMany({ where: { at: { lt: cutoff } } });
    await db.lastEdit.deleteMany({ where: { at: { lt: cutoff } } });
  },
});
