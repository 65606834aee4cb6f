import { z } from 'zod';
import { defineOperation } from '@/lib/base/platform';

const AUTOSAVE_DAYS = 90;

export const pruneEditing = defineOperation({
  name: 'editing:prune',
  summary: `Remove expired preview links, and unsaved changes that nobody has opened for ${AUTOSAVE_DAYS} days`,
  permission: 'SYSTEM',
  kind: 'write',
  input: z.object({}),
  async handler({ db }) {
    const olderThanDays = (days: number): { lt: Date } => ({ lt: new Date(Date.now() - days * 86_400_000) });
    await db.previewLink.deleteMany({ where: { expiresAt: olderThanDays(0) } });
    await db.autosave.deleteMany({
      where: { OR: [{ seenAt: olderThanDays(AUTOSAVE_DAYS) }, { typedAt: null, seenAt: olderThanDays(1) }] },
    });
  },
});
