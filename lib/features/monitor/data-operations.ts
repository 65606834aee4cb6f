// The stored occurrences: reading them, erasing them, and how long they are kept.
import { z } from 'zod';
import { message } from '@/lib/base/language';
import {
  defineOperation,
  defineRevised,
  defineUpdate,
  listInput,
  listOutput,
  shapes,
  toList,
  writeState,
} from '@/lib/base/platform';
import { flushOccurrences } from './buffer';
import { HASHES_PER_DAY } from './count-visitors';
import { findEvent } from './event-operations';
import { unflatten, type Values } from './fields';
import { removeOccurrencesBefore } from './partitions';
import { readMonitorSettings, SETTINGS_KEY, settingsSchema } from './settings';
import { HASH_RANGE } from './visitor-hash';

export const listOccurrences = defineOperation({
  name: 'occurrences:list',
  summary: 'List the occurrences of an event, newest first, each with its fields as nested objects',
  permission: 'MANAGE_PORTAL',
  kind: 'read',
  route: { method: 'GET', path: '/monitor/events/{eventId}/occurrences' },
  input: z.object({ eventId: z.string(), ...listInput }),
  output: listOutput(z.record(z.string(), z.unknown())),
  async handler({ db }, { eventId, ...window }) {
    await findEvent(db, eventId);
    await flushOccurrences();
    const rows = await db.$queryRaw<{ fields: Values }[]>`
      SELECT fields FROM monitor.occurrence WHERE event = ${eventId} ORDER BY at DESC, id DESC OFFSET ${window.cursor} LIMIT ${window.limit}`;
    const [counted] = await db.$queryRaw<
      { total: number }[]
    >`SELECT count(*)::float AS total FROM monitor.occurrence WHERE event = ${eventId}`;
    const occurrences = rows.map(({ fields }) => unflatten(fields));
    return toList(occurrences, counted?.total ?? 0, window);
  },
});

export const eraseVisitor = defineOperation({
  name: 'occurrences:erase',
  summary: 'Erase all occurrences of one visitor or user. The daily totals, which name nobody, stay',
  permission: 'MANAGE_PORTAL',
  kind: 'write',
  route: { method: 'POST', path: '/monitor/erasures' },
  input: z.strictObject({
    id: z.string().trim().min(1).max(255).describe('A lumClientId, a lumMonUid, or a user’s id or name'),
  }),
  output: z.object({ erased: z.int() }),
  // It reads every occurrence, and other writes must not wait for that.
  async prepare({ db }, { id }) {
    await flushOccurrences();
    const user = await db.user.findFirst({
      where: { OR: [{ id }, { login: id.toLowerCase() }] },
      include: { trackIds: true },
    });
    const ids = [id, ...(user ? [user.id, ...user.trackIds.map(({ trackId }) => trackId)] : [])];
    const [row] = await db.$queryRaw<{ erased: number }[]>`
      WITH erased AS (
        DELETE FROM monitor.occurrence WHERE ${ids}::text[] && ARRAY[
          fields ->> 'lum_client.lumisClientId', fields ->> 'lum_user.trackId', fields ->> 'lum_user.id',
          fields ->> 'lum_user.login', fields ->> 'lum_client.lumisLoggedInUserId']
        RETURNING visitor, fields ->> 'lum_user.trackId' AS track),
      -- The counts of visitors are made from their hashes. A random one keeps the count, and leads to nobody.
      replacements AS MATERIALIZED (
        SELECT visitor, floor(random() * ${HASH_RANGE}::float)::bigint AS replacement FROM erased GROUP BY visitor),
      visitors AS (UPDATE monitor.visitor v SET visitor = replacement FROM replacements r WHERE v.visitor = r.visitor),
      arrivals AS (DELETE FROM monitor.arrival WHERE visitor IN (SELECT visitor FROM erased)),
      tracks AS (DELETE FROM "TrackedUser" WHERE "trackId" = ANY(${ids}::text[]) OR "trackId" IN (SELECT track FROM erased))
      SELECT count(*)::int AS erased FROM erased`;
    return { erased: row?.erased ?? 0 };
  },
  async handler(context, _input, details) {
    await context.announce([{ entity: 'visitor', entityId: 'visitor', action: 'erased', details, isPublic: false }]);
    return details;
  },
});

const SETTINGS_FIELDS = {
  ...shapes.plain('retentionDays', 'truncatesAddresses', 'beaconsPerMinute'),
  rules: shapes.set,
};

const oldestKept = (retentionDays: number): Date => new Date(Date.now() - retentionDays * 86_400_000);

export const getMonitorSettings = defineRevised({
  name: 'monitor:settings',
  summary: 'Read the settings of monitoring',
  permission: 'MANAGE_PORTAL',
  kind: 'read',
  route: { method: 'GET', path: '/monitor/settings' },
  input: z.object({}),
  output: settingsSchema,
  revision: SETTINGS_FIELDS,
  handler: ({ db }) => readMonitorSettings(db),
});

export const updateMonitorSettings = defineUpdate({
  name: 'monitor:update-settings',
  summary: 'Change the settings of monitoring',
  permission: 'MANAGE_PORTAL',
  kind: 'write',
  route: { method: 'PATCH', path: '/monitor/settings' },
  input: settingsSchema.partial(),
  output: settingsSchema,
  revision: SETTINGS_FIELDS,
  current: ({ db }) => readMonitorSettings(db),
  async foresee({ db }, { retentionDays: days }) {
    const { retentionDays } = await readMonitorSettings(db);
    if (days === undefined || days >= retentionDays) return [];
    // They are not counted, since a number that grows while someone reads it could never be accepted.
    const older = await db.$queryRaw<
      unknown[]
    >`SELECT 1 FROM monitor.occurrence WHERE at < ${oldestKept(days)} LIMIT 1`;
    if (older.length === 0) return [];
    return [
      { summary: message('occurrences_deleted', { days }), lines: [{ text: message('occurrences_totals_stay') }] },
    ];
  },
  async handler(context, details) {
    const after = { ...(await readMonitorSettings(context.db)), ...details };
    await writeState(context.db, SETTINGS_KEY, JSON.stringify(after));
    await context.announce([
      { entity: 'monitorSettings', entityId: 'monitor', action: 'updated', isPublic: false, details },
    ]);
    return after;
  },
});

export const pruneOccurrences = defineOperation({
  name: 'occurrences:prune',
  summary: 'Remove the occurrences whose time is up, and the hashes of visitors that no count needs',
  permission: 'SYSTEM',
  kind: 'task',
  input: z.object({}),
  async handler({ db }) {
    const { retentionDays } = await readMonitorSettings(db);
    const oldest = oldestKept(retentionDays);
    await removeOccurrencesBefore(db, oldest);
    await db.$executeRaw`DELETE FROM monitor.visitor WHERE day < ${oldest}::date`;
    await db.$executeRaw`DELETE FROM monitor.arrival WHERE day < current_date - 1`;
    await db.$executeRaw`
      DELETE FROM monitor.visitor v USING (
        SELECT scope, day, visitor, row_number() OVER (PARTITION BY scope, day ORDER BY visitor) AS rank
        FROM monitor.visitor WHERE day >= current_date - 30) last
      WHERE last.rank = ${HASHES_PER_DAY} AND v.scope = last.scope AND v.day = last.day AND v.visitor > last.visitor`;
  },
});
