// How the forms of a source with `<lock>` get, keep and lose the lock on their item.
import { type Context, Prisma, userIdOf } from '@/lib/base/platform';
import { ITEM_PARAMETER } from '@/lib/base/routing';
import type { SourceDefinition } from '@/lib/definitions/catalog';
import { rowsLocale } from '@/lib/features/sources';
import { authorize, can } from '@/lib/model/access';
import { findItems, findLocks, hasLocks, LATEST, type Lock, textOfRole } from '@/lib/model/content';
import type { DouiContext } from '../controls/control';
import type { InterfaceRequest } from '../request';
import type { Row } from '../views';
import type { LockState, LockView } from './editing-views';
import { rowOf } from './stored-autosaves';

/** A form in which nothing is typed for so long gives up its lock. */
const IDLE_MINUTES = 30;
/** An arbitrary key of advisory locks: "lock" in ASCII. */
const CLAIM_LOCK = 0x6c6f636b;
/** The tab that holds a lock from a save until the form has opened again. */
const REOPENING_TAB = '0'.repeat(32);
const TAKE_OVER_PERMISSION = 'PUBLISH_SERVICE_INSTANCE_CONTENT';

interface LockedItem {
  id: string;
  locale: string;
  source: SourceDefinition;
}

const toView = ({ name, since }: Lock): LockView => ({ name, since: since.toISOString() });

/** Undefined for a form that locks nothing. */
export function lockedItemOf(context: DouiContext): LockedItem | undefined {
  const { definition, parameters } = context.request;
  const [source] = context.sources;
  const id = parameters.get(ITEM_PARAMETER);
  if (definition.kind !== 'edit' || !id || !source || !hasLocks(source)) return undefined;
  return { id, source, locale: rowsLocale(context, source) };
}

export async function lockState(request: InterfaceRequest, { id, locale }: LockedItem): Promise<LockState> {
  const [lock] = await findLocks(request.db, [id], locale);
  const isOwn = lock?.userId === userIdOf(request.actor);
  return {
    isOwn,
    holder: lock && !isOwn ? toView(lock) : undefined,
    canTakeOver: can(request, TAKE_OVER_PERMISSION, request.instance.id),
  };
}

async function announceTakeOver(operation: Context, { id, locale, source }: LockedItem, from: Lock): Promise<void> {
  const [item] = await findItems(operation.db, { view: LATEST, ids: [id], locale });
  const name = item && source.isContent ? textOfRole(item, source, 'isPrimaryName') : undefined;
  const details = { locale, member: { id: from.userId, name: from.name } };
  await operation.announce([{ entity: 'lock', entityId: id, action: 'takenOver', name, details, isPublic: false }]);
}

/** Gives a tab the lock, or renews it, unless someone else has it and it is not taken over. The tab has its row by now. */
export async function claimLock(
  operation: Context,
  request: InterfaceRequest,
  item: LockedItem,
  { tab, takesOver }: { tab: string; takesOver: boolean },
): Promise<void> {
  const { db } = request;
  const { id: contentId, locale } = item;
  const row = rowOf(request, tab);
  const [lock] = await findLocks(db, [contentId], locale);
  const isOwn = lock?.userId === row.userId;
  if (lock && !isOwn) {
    if (!takesOver) return;
    authorize(request, TAKE_OVER_PERMISSION, request.instance.id);
    await announceTakeOver(operation, item, lock);
  }
  await db.autosave.deleteMany({ where: rowOf(request, REOPENING_TAB) });
  // Also of a tab that fell silent, which must not have the lock again when it wakes.
  await db.autosave.updateMany({
    where: { contentId, locale, userId: { not: row.userId }, lockedAt: { not: null } },
    data: { lockedAt: null, lockedUntil: null },
  });
  const lockedUntil = new Date(Date.now() + IDLE_MINUTES * 60_000);
  await db.autosave.updateMany({ where: row, data: { lockedAt: isOwn ? lock.since : new Date(), lockedUntil } });
}

/** The reports about one item take turns, so that two who open it at once do not both get it. */
export async function takeTurn({ db }: InterfaceRequest, { id }: LockedItem): Promise<void> {
  await db.$executeRaw`SELECT pg_advisory_xact_lock(${CLAIM_LOCK}::int, hashtext(${id}))`;
}

/** For a save after which the form opens again, so that nobody gets the item in between. */
export async function keepLock(context: DouiContext, tab: string): Promise<void> {
  if (!lockedItemOf(context)) return;
  const { db, request } = context;
  const reopening = rowOf(request, REOPENING_TAB);
  await db.autosave.deleteMany({ where: reopening });
  await db.autosave.updateMany({
    where: { ...rowOf(request, tab), lockedAt: { not: null } },
    data: { key: reopening.key, values: Prisma.DbNull, fields: Prisma.DbNull, typedAt: null, version: null },
  });
}

/** For an admin list: who else has each row locked. */
export async function withLocks(context: DouiContext, source: SourceDefinition, rows: Row[]): Promise<Row[]> {
  if (!hasLocks(source)) return rows;
  const ids = rows.map(({ id }) => id);
  const locks = await findLocks(context.db, ids, rowsLocale(context, source));
  const others = new Map(locks.filter(({ userId }) => userId !== context.userId()).map((lock) => [lock.itemId, lock]));
  return rows.map((row) => {
    const lock = others.get(row.id);
    return lock ? { ...row, lock: toView(lock) } : row;
  });
}
