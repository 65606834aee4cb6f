import { z } from 'zod';
import { type Db, defineOperation, idSchema, Prisma, toCsv } from '@/lib/base/platform';
import { loadCatalog } from '@/lib/definitions/catalog';
import { can } from '@/lib/model/access';
import { loadStructure, localeSchema } from '@/lib/model/structure';
import { flushOccurrences } from '../buffer';
import { countVisitors } from '../count-visitors';
import { comparisonSchema, daysOf, forPublishers, occurredIn, periodInput } from '../period';
import { readMonitorSettings } from '../settings';
import { countCompletions, findConversions, originSchema, rankOrigins, rateOf } from './conversions';
import { countExits, exitsSchema } from './form-exits';
import { stepsOf } from './form-questions';
import { channelOfGoal, findGoal } from './goal';
import { GOAL_TYPES } from './goal-types';

const MAX_ROWS = 1000;
const DAY_MS = 86_400_000;

const reportInput = z.object({ id: idSchema, ...periodInput }).omit({ channelId: true });

const forReaders = { ...forPublishers, on: channelOfGoal };

/** The totals of visits outlive the occurrences, and would lower the rates of older days. */
async function keptDays(db: Db, days: string[]): Promise<string[]> {
  const { retentionDays } = await readMonitorSettings(db);
  const oldest = new Date(Date.now() - retentionDays * DAY_MS).toISOString().slice(0, 10);
  return days.filter((day) => day >= oldest);
}

export const reportGoal = defineOperation({
  name: 'reports:goal',
  summary: 'Count how often a goal was reached, with its conversion rate in all, by source and by campaign',
  ...forReaders,
  route: { method: 'GET', path: '/monitor/goals/{id}/report' },
  input: reportInput.extend({ limit: z.coerce.number().int().min(1).max(MAX_ROWS).default(10) }),
  output: z.object({
    days: z.array(z.iso.date()),
    previousDays: z.array(z.iso.date()),
    completions: comparisonSchema.describe('Each time that it was reached'),
    conversions: z.int().describe('Visitors who reached it, each once a day'),
    visitors: z.int().describe('Of the goal’s channel, each once a day'),
    rate: z.number().nullable(),
    sources: z.array(originSchema),
    campaigns: z.array(originSchema),
  }),
  async handler({ db }, { id, limit, ...period }) {
    const { type, targetId, channelId } = await findGoal(db, id);
    await flushOccurrences(1);
    const { current, previous } = daysOf(await loadStructure(db), { ...period, channelId });
    const reached = await GOAL_TYPES[type].reachedBy(db, targetId);
    const reachedOn = (days: string[]): Prisma.Sql => Prisma.sql`${reached} AND ${occurredIn(channelId, days)}`;
    const byOrigin = await findConversions(db, reachedOn(current), channelId);
    const conversions = byOrigin.reduce((sum, { count }) => sum + count, 0);
    const ranking = { channelId, days: await keptDays(db, current), limit };
    const { byDay } = await countVisitors(db, channelId, current);
    const visitors = byDay.reduce((sum, count) => sum + count, 0);
    return {
      days: current,
      previousDays: previous,
      completions: {
        current: await countCompletions(db, reachedOn(current), current),
        previous: await countCompletions(db, reachedOn(previous), previous),
      },
      conversions,
      visitors,
      rate: rateOf(conversions, visitors),
      sources: await rankOrigins(db, 'sources', byOrigin, ranking),
      campaigns: await rankOrigins(db, 'campaigns', byOrigin, ranking),
    };
  },
});

export const reportFormExits = defineOperation({
  name: 'reports:form-exits',
  summary: 'Count where visitors leave the form of a goal, by step and question',
  ...forReaders,
  route: { method: 'GET', path: '/monitor/goals/{id}/exits' },
  input: reportInput.extend({ language: localeSchema.default('en_US') }),
  output: exitsSchema,
  async handler({ db, actor }, { id, language, ...period }) {
    const { type, targetId, channelId } = await findGoal(db, id);
    const structure = await loadStructure(db);
    const isForm = type === 'form' && structure.has(targetId) && can({ actor, structure }, 'VIEW', targetId);
    if (!isForm) return { started: 0, sent: 0, steps: [] };
    await flushOccurrences(1);
    const steps = stepsOf({ structure, catalog: await loadCatalog() }, structure.serviceInstance(targetId), language);
    const { current } = daysOf(structure, { ...period, channelId });
    return countExits(db, targetId, steps, occurredIn(channelId, current));
  },
});

export const exportGoal = defineOperation({
  name: 'reports:export-goal',
  summary: 'Write a goal’s first 1,000 sources or campaigns, or where its form is left, as CSV',
  ...forReaders,
  route: { method: 'GET', path: '/monitor/goals/{id}/csv' },
  input: reportInput.extend({
    by: z.enum(['sources', 'campaigns', 'questions']),
    language: localeSchema.optional(),
  }),
  output: z.object({ csv: z.string() }),
  async handler(context, { by, language, ...report }) {
    if (by === 'questions') {
      const { steps } = await context.run(reportFormExits, { ...report, language });
      const rows = steps.flatMap(({ title, questions }, index) =>
        questions.map(({ label, reached, left }) => [title ?? index + 1, label, reached, left]),
      );
      return { csv: toCsv([['step', 'question', 'reached', 'left'], ...rows]) };
    }
    const origins = await context.run(reportGoal, { ...report, limit: MAX_ROWS });
    const rows = origins[by].map(({ value, visits, conversions, rate }) => [
      value,
      visits,
      conversions,
      rate?.toFixed(4),
    ]);
    return { csv: toCsv([[by, 'visits', 'conversions', 'rate'], ...rows]) };
  },
});
