import { z } from 'zod';
import {
  defineOperation,
  isDirectChange,
  listInput,
  listOutput,
  readSettings,
  type Subscriber,
  toList,
  userIdOf,
  zodMessage,
} from '@/lib/base/platform';
import { containing } from './principals';

const MAX_NAME_LENGTH = 255;
const DAY_MS = 86_400_000;

export const recordAuditTrail: Subscriber = async ({ db, actor, operationName }, changes) => {
  const caller = { id: userIdOf(actor), name: actor.kind === 'user' ? actor.login : actor.kind };
  const data = changes.filter(isDirectChange).map((change) => {
    const { entity, entityId, name, action, details, actor: author = caller } = change;
    // An item's key in the change log ends in its locale.
    const [id = entityId, locale] = entity === 'content' ? entityId.split(':') : [];
    return {
      actorId: author.id,
      actor: author.name,
      operation: operationName,
      entity,
      entityId: id,
      name: name?.slice(0, MAX_NAME_LENGTH).toWellFormed(),
      action,
      details: { locale, ...details },
    };
  });
  if (data.length > 0) await db.auditEntry.createMany({ data });
};

const instant = z
  .union([z.iso.datetime({ offset: true }), z.iso.date()], zodMessage('not_a_day_or_time'))
  .transform((iso) => new Date(iso));

export const listAuditTrail = defineOperation({
  name: 'audit:list',
  summary: 'List who did what, when and to what, newest first',
  permission: 'MANAGE_PORTAL',
  kind: 'read',
  route: { method: 'GET', path: '/audit' },
  input: z.object({
    q: z.string().optional().describe('Part of a user name, or of the name of what was changed'),
    actorId: z.string().optional(),
    entity: z.string().optional(),
    entityId: z.string().optional(),
    action: z.string().optional(),
    from: instant.optional(),
    until: instant.optional(),
    ...listInput,
  }),
  output: listOutput(
    z.object({
      at: z.iso.datetime(),
      actorId: z.string().nullable(),
      actor: z.string().describe('A user name, `guest` or `system`'),
      operation: z.string(),
      entity: z.string(),
      entityId: z.string(),
      name: z.string().nullable(),
      action: z.string(),
      details: z.record(z.string(), z.unknown()),
    }),
  ),
  async handler({ db }, { q, from, until, limit, cursor, ...exactFilters }) {
    const OR = q ? [{ actor: containing(q) }, { name: containing(q) }] : undefined;
    const where = { ...exactFilters, OR, at: { gte: from, lt: until } };
    const entries = await db.auditEntry.findMany({
      where,
      omit: { id: true },
      orderBy: { id: 'desc' },
      skip: cursor,
      take: limit,
    });
    return toList(entries, await db.auditEntry.count({ where }), { limit, cursor });
  },
});

export const pruneAuditTrail = defineOperation({
  name: 'audit:prune',
  summary: 'Remove the entries of the audit trail that are older than PORTICO_AUDIT_DAYS',
  permission: 'SYSTEM',
  kind: 'write',
  input: z.object({}),
  async handler({ db }) {
    const cutoff = new Date(Date.now() - readSettings().auditDays * DAY_MS);
    await db.auditEntry.deleteMany({ where: { at: { lt: cutoff } } });
  },
});
