import { DateTime } from 'luxon';
import { z } from 'zod';
import { labelOfKey, message } from '@/lib/base/language';
import { idSchema, invalid, Prisma } from '@/lib/base/platform';
import { ROOT_CHANNEL_ID, type Structure } from '@/lib/model/structure';

const MAX_DAYS = 1100;

export const periodInput = {
  channelId: idSchema.default(ROOT_CHANNEL_ID).describe('With those below it; for a website, its root channel'),
  from: z.iso.date().optional().describe('The first day; by default, `days` up to the last'),
  until: z.iso.date().optional().describe('The last day; by default, today'),
  days: z.coerce.number().int().min(1).max(MAX_DAYS).default(30),
};

export type Period = z.infer<z.ZodObject<typeof periodInput>>;

const seriesSchema = z.object({ total: z.int(), byDay: z.array(z.int()) });

export type Series = z.infer<typeof seriesSchema>;

export const comparisonSchema = z.object({ current: seriesSchema, previous: seriesSchema });

/** Whoever edits a channel's content sees how it is read. */
export const forPublishers = {
  permission: 'EDIT_SERVICE_INSTANCE_CONTENT',
  on: ({ channelId }: { channelId: string }) => channelId,
  kind: 'read',
} as const;

/** The days of a period and of the one as long before it. Today is the website's. */
export function daysOf(
  structure: Structure,
  { channelId, from, until, days }: Period,
): { current: string[]; previous: string[] } {
  const zone = (structure.websiteOf(channelId) ?? structure.websites()[0])?.timeZone ?? 'UTC';
  const lastDay = until ?? DateTime.now().setZone(zone).toISODate() ?? '';
  const last = DateTime.fromISO(lastDay, { zone: 'UTC' });
  const length = from ? last.diff(DateTime.fromISO(from, { zone: 'UTC' }), 'days').days + 1 : days;
  if (length < 1 || length > MAX_DAYS) {
    throw invalid({ from: message('period_too_long', { days: MAX_DAYS }) }, { from: labelOfKey('firstDay') });
  }
  if (last.year < 1970) throw invalid({ until: message('before_1970') }, { until: labelOfKey('lastDay') });
  const bothPeriods = Array.from(
    { length: 2 * length },
    (_, index) => last.minus({ days: 2 * length - 1 - index }).toISODate() ?? '',
  );
  return { previous: bothPeriods.slice(0, length), current: bothPeriods.slice(length) };
}

/** Of `monitor.occurrence`. The instants let it skip other months, and hold in every time zone. */
export function occurredIn(channelId: string, days: string[]): Prisma.Sql {
  const first = days[0];
  const last = days.at(-1);
  return Prisma.sql`at BETWEEN ${first}::date - 1 AND ${last}::date + 2
    AND day BETWEEN ${first}::date AND ${last}::date AND ${channelId} = ANY(scopes)`;
}
