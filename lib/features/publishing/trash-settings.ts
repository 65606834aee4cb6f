import { z } from 'zod';
import {
  type Db,
  defineOperation,
  defineRevised,
  defineUpdate,
  readState,
  shapes,
  writeState,
} from '@/lib/base/platform';
import { purge } from './purge';

const SETTINGS_KEY = 'trashSettings';
const MAX_DAYS = 36_500;
const DAY_MS = 86_400_000;

const settingsSchema = z.strictObject({
  retentionDays: z.int().min(1).max(MAX_DAYS).nullable().describe('Null keeps everything until someone deletes it'),
});

type TrashSettings = z.infer<typeof settingsSchema>;

const FIELDS = shapes.plain('retentionDays');

async function readTrashSettings(db: Db): Promise<TrashSettings> {
  const stored = await readState(db, SETTINGS_KEY);
  return { retentionDays: null, ...(JSON.parse(stored ?? '{}') as Partial<TrashSettings>) };
}

const olderThan = (days: number): { deletedAt: { lt: Date } } => ({
  deletedAt: { lt: new Date(Date.now() - days * DAY_MS) },
});

export const getTrashSettings = defineRevised({
  name: 'trash:settings',
  summary: 'Read how long the trash keeps what was deleted',
  permission: 'SIGNED_IN',
  kind: 'read',
  route: { method: 'GET', path: '/trash/settings' },
  input: z.object({}),
  output: settingsSchema,
  revision: FIELDS,
  handler: ({ db }) => readTrashSettings(db),
});

export const countOverdue = defineOperation({
  name: 'trash:count-overdue',
  summary: 'Count the entries of the trash that are older than a number of days',
  permission: 'MANAGE_PORTAL',
  kind: 'read',
  route: { method: 'GET', path: '/trash/overdue' },
  input: z.object({ days: z.coerce.number().int().min(1).max(MAX_DAYS) }),
  output: z.object({ count: z.int() }),
  handler: async ({ db }, { days }) => ({ count: await db.trash.count({ where: olderThan(days) }) }),
});

export const updateTrashSettings = defineUpdate({
  name: 'trash:update-settings',
  summary: 'Change how long the trash keeps what was deleted. What is older goes for good in the next night',
  permission: 'MANAGE_PORTAL',
  kind: 'write',
  route: { method: 'PATCH', path: '/trash/settings' },
  input: settingsSchema.partial(),
  output: settingsSchema,
  revision: FIELDS,
  current: ({ db }) => readTrashSettings(db),
  async handler(context, details) {
    const settings = { ...(await readTrashSettings(context.db)), ...details };
    await writeState(context.db, SETTINGS_KEY, JSON.stringify(settings));
    await context.announce([
      { entity: 'trashSettings', entityId: 'trash', action: 'updated', isPublic: false, details },
    ]);
    return settings;
  },
});

export const pruneTrash = defineOperation({
  name: 'trash:prune',
  summary: 'Delete for good what has been in the trash for longer than its settings allow',
  permission: 'SYSTEM',
  kind: 'write',
  input: z.object({}),
  async handler(context) {
    const { retentionDays } = await readTrashSettings(context.db);
    if (retentionDays === null) return;
    const where = olderThan(retentionDays);
    await purge(
      context,
      await context.db.trash.findMany({ where, omit: { paths: true }, orderBy: { deletedAt: 'asc' } }),
    );
  },
});
