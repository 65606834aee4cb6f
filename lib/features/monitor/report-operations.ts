import { z } from 'zod';
import { message } from '@/lib/base/language';
import { type Context, type Db, defineOperation, invalid, toCsv, withSuggestion } from '@/lib/base/platform';
import type { EventField } from '@/lib/definitions/catalog';
import { can } from '@/lib/model/access';
import { loadStructure, ROOT_CHANNEL_ID } from '@/lib/model/structure';
import { flushOccurrences } from './buffer';
import { countVisitors } from './count-visitors';
import { type Dimension, DIMENSIONS } from './dimensions';
import { findEvent } from './event-operations';
import { CONTENT_VIEW, NATIVE_FIELDS, OPEN_FIELDS, PAGE_VIEW } from './fields';
import { nameRows } from './name-rows';
import { comparisonSchema, daysOf, forPublishers, occurredIn, periodInput, type Series } from './period';

const LIVE_MINUTES = 5;
const MAX_ROWS = 1000;
/** Read beyond the limit, since some rows may be closed to the reader. */
const SPARE_ROWS = 20;

const dimension = z.enum(Object.keys(DIMENSIONS) as Dimension[]);
const limit = z.coerce.number().int().min(1).max(MAX_ROWS).default(10);
const rowSchema = z.object({
  value: z.string(),
  count: z.int(),
  name: z.string(),
  note: z.string().optional(),
  href: z.string().optional(),
});

async function countOccurrences(db: Db, scope: string, eventId: string, days: string[]): Promise<Series> {
  const rows = await db.$queryRaw<{ count: number }[]>`
    SELECT COALESCE(count, 0)::float AS count FROM unnest(${days}::date[]) d
    LEFT JOIN monitor.total ON scope = ${scope} AND event = ${eventId} AND dimension = '' AND day = d ORDER BY d`;
  return { total: rows.reduce((sum, { count }) => sum + count, 0), byDay: rows.map(({ count }) => count) };
}

export const reportTimeline = defineOperation({
  name: 'reports:timeline',
  summary:
    'Count an event on each day, and for page views the visitors too, beside the period before. Bots are left out',
  ...forPublishers,
  route: { method: 'GET', path: '/monitor/reports/timeline' },
  input: z.object({ ...periodInput, eventId: z.string().default(PAGE_VIEW) }),
  output: z.object({
    days: z.array(z.iso.date()),
    previousDays: z.array(z.iso.date()),
    occurrences: comparisonSchema,
    visitors: comparisonSchema.optional(),
  }),
  async handler({ db }, { eventId, ...period }) {
    await flushOccurrences(1);
    const { current, previous } = daysOf(await loadStructure(db), period);
    const scope = period.channelId;
    const countBothPeriods = async <Count>(
      count: (days: string[]) => Promise<Count>,
    ): Promise<Record<'current' | 'previous', Count>> => ({
      current: await count(current),
      previous: await count(previous),
    });
    return {
      days: current,
      previousDays: previous,
      occurrences: await countBothPeriods((days) => countOccurrences(db, scope, eventId, days)),
      visitors: eventId === PAGE_VIEW ? await countBothPeriods((days) => countVisitors(db, scope, days)) : undefined,
    };
  },
});

export const reportTop = defineOperation({
  name: 'reports:top',
  summary:
    'List the most viewed pages or content, or the commonest sources, campaigns, devices, countries, downloads or searches',
  ...forPublishers,
  route: { method: 'GET', path: '/monitor/reports/top' },
  input: z.object({ ...periodInput, dimension, limit }),
  output: z.object({ items: z.array(rowSchema) }),
  async handler({ db, actor }, { dimension: name, limit: maxRows, ...period }) {
    await flushOccurrences(1);
    const structure = await loadStructure(db);
    const { current } = daysOf(structure, period);
    const rows = await db.$queryRaw<{ value: string; count: number }[]>`
      SELECT value, sum(count)::float AS count FROM monitor.total
      WHERE scope = ${period.channelId} AND event = ${DIMENSIONS[name].eventId} AND dimension = ${name}
        AND day BETWEEN ${current[0]}::date AND ${current.at(-1)}::date
      GROUP BY value ORDER BY 2 DESC, 1 LIMIT ${maxRows + SPARE_ROWS}`;
    const named = await nameRows({ db, actor, structure }, name, rows);
    return { items: named.slice(0, maxRows) };
  },
});

async function reportableFields({ db, ...context }: Context, eventId: string): Promise<string[]> {
  const { fields } = await findEvent(db, eventId);
  const policy = await context.policy();
  const nativeFields = policy.can('MANAGE_PORTAL') ? NATIVE_FIELDS : OPEN_FIELDS;
  const declaredIds = fields.filter(({ type }) => type !== 'complex').map(({ id }) => id);
  const nativeIds = nativeFields.map(({ id }) => id).sort();
  return [...declaredIds, ...nativeIds];
}

export const listReportFields = defineOperation({
  name: 'reports:fields',
  summary: 'List the fields by which you may count an event. Those that tell of a person are for administrators',
  ...forPublishers,
  route: { method: 'GET', path: '/monitor/reports/fields' },
  input: z.object({ channelId: periodInput.channelId, eventId: z.string() }),
  output: z.object({ items: z.array(z.string()) }),
  handler: async (context, { eventId }) => ({ items: await reportableFields(context, eventId) }),
});

/** A field inside an array of objects is stored under the id of the outermost array. */
function jsonPathOf(fieldId: string, eventFields: EventField[]): string {
  const [list] = eventFields
    .filter(({ id, isMultiValued }) => isMultiValued && fieldId.startsWith(`${id}.`))
    .sort((a, b) => a.id.length - b.id.length);
  const steps = list ? [list.id, ...fieldId.slice(list.id.length + 1).split('.')] : [fieldId];
  return `$${steps.map((step) => `."${step}"`).join('')}[*]`;
}

export const reportByField = defineOperation({
  name: 'reports:by-field',
  summary:
    'Count an event by the values of one field. It reads the single occurrences, and so takes longer with more of them',
  ...forPublishers,
  route: { method: 'GET', path: '/monitor/reports/by-field' },
  input: z.object({ ...periodInput, eventId: z.string(), field: z.string(), limit }),
  output: z.object({ items: z.array(rowSchema) }),
  async handler(context, { eventId, field, limit: maxRows, ...period }) {
    const { db } = context;
    const allowed = await reportableFields(context, eventId);
    if (!allowed.includes(field)) throw invalid({ field: withSuggestion(message('not_countable'), field, allowed) });
    await flushOccurrences(1);
    const { current } = daysOf(await loadStructure(db), period);
    const event = await findEvent(db, eventId);
    const path = jsonPathOf(field, event.fields);
    const items = await db.$queryRaw<{ value: string; name: string; count: number }[]>`
      SELECT value, value AS name, count(*)::float AS count
      FROM (SELECT left(jsonb_path_query(fields, ${path}::jsonpath) #>> '{}', 500) AS value FROM monitor.occurrence
        WHERE event = ${eventId} AND ${occurredIn(period.channelId, current)}) found
      GROUP BY value ORDER BY 3 DESC, 1 LIMIT ${maxRows}`;
    return { items };
  },
});

export const reportLive = defineOperation({
  name: 'reports:live',
  summary: `Count the visitors of the last ${LIVE_MINUTES} minutes`,
  ...forPublishers,
  route: { method: 'GET', path: '/monitor/reports/live' },
  input: z.object({ channelId: periodInput.channelId }),
  output: z.object({ visitors: z.int() }),
  async handler({ db }, { channelId }) {
    await flushOccurrences(1);
    const [row] = await db.$queryRaw<{ visitors: number }[]>`
      SELECT count(DISTINCT visitor)::int AS visitors FROM monitor.occurrence
      WHERE event = ${PAGE_VIEW} AND at BETWEEN ${new Date(Date.now() - LIVE_MINUTES * 60_000)} AND now() AND ${channelId} = ANY(scopes)`;
    return { visitors: row?.visitors ?? 0 };
  },
});

export const exportReport = defineOperation({
  name: 'reports:export',
  summary: 'Write a report as CSV: with `dimension` or `field` its first 1,000 rows, and otherwise the timeline',
  ...forPublishers,
  route: { method: 'GET', path: '/monitor/reports/csv' },
  input: z.object({
    ...periodInput,
    eventId: z.string().default(PAGE_VIEW),
    dimension: dimension.optional(),
    field: z.string().optional(),
  }),
  output: z.object({ csv: z.string() }),
  async handler(context, { dimension: name, field, eventId, ...period }) {
    if (name) {
      const { items } = await context.run(reportTop, { ...period, dimension: name, limit: MAX_ROWS });
      return { csv: toCsv([[name, 'where', 'count'], ...items.map((row) => [row.name, row.note, row.count])]) };
    }
    if (field) {
      const { items } = await context.run(reportByField, { ...period, eventId, field, limit: MAX_ROWS });
      return { csv: toCsv([[field, 'count'], ...items.map((row) => [row.value, row.count])]) };
    }
    const { days, occurrences, visitors } = await context.run(reportTimeline, { ...period, eventId });
    const columns: Record<string, typeof occurrences> = visitors
      ? { visitors, views: occurrences }
      : { count: occurrences };
    const rows = days.map((day, index) => [day, ...Object.values(columns).map(({ current }) => current.byDay[index])]);
    return { csv: toCsv([['day', ...Object.keys(columns)], ...rows]) };
  },
});

const reportChannelSchema = z.object({
  id: z.string(),
  name: z.string(),
  depth: z.int(),
  websiteId: z.string().optional(),
  isManaged: z.boolean().describe('You may set goals in it'),
});

export const listReportChannels = defineOperation({
  name: 'reports:channels',
  summary: 'List the channels whose reports you may read, in the order of the tree',
  permission: 'SIGNED_IN',
  admitsChannelTokens: true,
  kind: 'read',
  route: { method: 'GET', path: '/monitor/reports/channels' },
  input: z.object({}),
  output: z.object({
    items: z.array(reportChannelSchema),
    isAdministrator: z.boolean(),
  }),
  async handler({ db, actor }) {
    const structure = await loadStructure(db);
    function readableChannels(id: string, depth: number): z.infer<typeof reportChannelSchema>[] {
      const isReadable = can({ actor, structure }, forPublishers.permission, id);
      const childDepth = isReadable ? depth + 1 : depth;
      const descendants = structure.subchannels(id).flatMap((channel) => readableChannels(channel.id, childDepth));
      if (!isReadable) return descendants;
      const { name } = structure.channel(id);
      const isManaged = can({ actor, structure }, 'MANAGE_CHANNEL', id);
      return [{ id, name, depth, websiteId: structure.websiteOf(id)?.id, isManaged }, ...descendants];
    }
    return { items: readableChannels(ROOT_CHANNEL_ID, 0), isAdministrator: can({ actor, structure }, 'MANAGE_PORTAL') };
  },
});

/** In the last 30 days, wherever they were shown. */
export async function viewsOfItems(db: Db, ids: string[]): Promise<Map<string, number>> {
  const rows = await db.$queryRaw<{ id: string; views: number }[]>`
    SELECT value AS id, sum(count)::float AS views FROM monitor.total
    WHERE scope = ${ROOT_CHANNEL_ID} AND event = ${CONTENT_VIEW} AND dimension = 'content' AND value = ANY(${ids}::text[])
      AND day = ANY(ARRAY(SELECT current_date + generate_series(-29, 1))) GROUP BY value`;
  return new Map(rows.map(({ id, views }) => [id, views]));
}
