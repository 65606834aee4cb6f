import { z } from 'zod';
import { discardUnfinishedWrites } from '@/lib/base/files';
import {
  type Actor,
  type Db,
  defineOperation,
  enqueueJobs,
  limitsOf,
  Prisma,
  type StoredFile,
  userIdOf,
} from '@/lib/base/platform';
import { originalOf, renditionsFolderOf } from './renditions';
import { discardStagedUploads } from './staged-uploads';

/** An upload that nothing uses can be attached for so long. It is removed an hour later, so the two never race. */
const PENDING_HOURS = 24;
const PRUNED_AT_ONCE = 10_000;
const HOUR_MS = 3600_000;

const hoursAgo = (hours: number): Date => new Date(Date.now() - hours * HOUR_MS);
export const UNUSED = Prisma.sql`NOT EXISTS (SELECT 1 FROM "FileUse" u WHERE u."fileId" = s.id)`;

/** A token that is limited to a channel has uploads of its own, since its user's may be meant for anywhere. */
export function uploaderOf(actor: Actor): string | null {
  const channelId = limitsOf(actor)?.channelId;
  return channelId ? `${userIdOf(actor)}:${channelId}` : userIdOf(actor);
}

export async function isPendingFor(db: Db, actor: Actor, file: StoredFile): Promise<boolean> {
  const isOwn = actor.kind === 'system' || (actor.kind === 'user' && file.uploadedBy === uploaderOf(actor));
  return isOwn && (await isPending(db, file));
}

/** It is recent, and nothing uses it. */
export async function isPending(db: Db, file: StoredFile): Promise<boolean> {
  if (file.createdAt <= hoursAgo(PENDING_HOURS)) return false;
  const use = await db.fileUse.findFirst({ where: { fileId: file.id } });
  return use === null;
}

export async function pendingTotals(db: Db, actor: Actor): Promise<{ count: number; bytes: number }> {
  const [totals] = await db.$queryRaw<{ count: number; bytes: number }[]>`
    SELECT count(*)::int AS count, COALESCE(sum(size), 0)::float8 AS bytes FROM "StoredFile" s
    WHERE "uploadedBy" = ${uploaderOf(actor)} AND "createdAt" > ${hoursAgo(PENDING_HOURS)} AND ${UNUSED}`;
  return totals ?? { count: 0, bytes: 0 };
}

/** The bytes go first: a row that outlives a crash leads the next pruning to them. */
export async function discardFile(db: Db, id: string): Promise<void> {
  await originalOf(id).delete();
  await renditionsFolderOf(id).deleteRecursively();
  await db.storedFile.deleteMany({ where: { id } });
}

export const pruneUploads = defineOperation({
  name: 'uploads:prune',
  summary: `Remove the uploads that nothing uses after ${PENDING_HOURS} hours`,
  permission: 'SYSTEM',
  kind: 'task',
  input: z.object({}),
  async handler({ db }) {
    const before = hoursAgo(PENDING_HOURS + 1);
    const abandoned = await db.$queryRaw<{ id: string }[]>`
      SELECT id FROM "StoredFile" s WHERE "createdAt" < ${before} AND ${UNUSED} LIMIT ${PRUNED_AT_ONCE}`;
    for (const { id } of abandoned) await discardFile(db, id);
    await discardUnfinishedWrites(before);
    await discardStagedUploads(before);
  },
});

export async function fileIdsUsedBy(db: Db, itemIds: string[]): Promise<string[]> {
  const rows = await db.$queryRaw<{ id: string }[]>`
    SELECT DISTINCT "fileId" AS id FROM "FileUse" WHERE "contentId" = ANY(${itemIds}::text[])`;
  return rows.map(({ id }) => id);
}

/**
 * Of files whose items were deleted for good, has those removed that nothing else uses. Bytes cannot be rolled back, so
 * that happens after the commit: they are dated back, which also keeps their uploader from opening or attaching them.
 */
export async function releaseFiles(db: Db, ids: string[]): Promise<void> {
  const count = await db.$executeRaw`
    UPDATE "StoredFile" s SET "createdAt" = 'epoch' WHERE id = ANY(${ids}::text[]) AND ${UNUSED}`;
  if (count > 0) {
    await enqueueJobs(db, [{ operation: pruneUploads, input: {}, runAt: new Date(), key: pruneUploads.name }]);
  }
}
