import { DateTime } from 'luxon';
import { z } from 'zod';
import { message } from '@/lib/base/language';
import { defineOperation, idSchema, invalid } from '@/lib/base/platform';
import { fieldWithRole } from '@/lib/definitions/catalog';
import { editHref } from '@/lib/features/publishing';
import { branchesOf, DATE_KINDS, type DatedSource, type DateKind, findDates, Flow } from '@/lib/model/content';
import { localesOf } from '@/lib/model/structure';
import { nameOfInstance, openWorkspace, type Workspace } from './workspace';

const MAX_PER_DAY = 25;
const MAX_DAYS = 62;

const entrySchema = z.object({
  kind: z.enum(DATE_KINDS),
  id: z.string(),
  locale: z.string(),
  isTranslation: z.boolean().describe('It is not in the website’s first locale'),
  version: z.int().describe('The latest, which moving it must name'),
  title: z.string(),
  serviceInstanceName: z.string(),
  at: z.iso.datetime(),
  day: z.iso.date(),
  dayTotal: z.int().describe('The entries of its day, with those that are left out'),
  href: z.string().nullable(),
  canMove: z.boolean(),
});

export type CalendarEntry = z.infer<typeof entrySchema>;

function datedSources({ instances, website }: Workspace, wanted: readonly DateKind[]): DatedSource[] {
  return instances.flatMap(({ id, service }) => {
    // Each upload to a library would bury the day's articles.
    const kinds = wanted.filter((kind) => kind !== 'published' || service.sideBar !== 'media');
    return service.sources
      .filter(({ isContent, storage }) => isContent && storage === 'portal')
      .map((source) => ({
        serviceInstanceId: id,
        sourceId: source.id,
        titleId: fieldWithRole(source, 'isPrimaryName')?.id,
        mainLocale: localesOf(website)[0],
        kinds,
      }));
  });
}

interface EntryQuery {
  from: Date;
  until?: Date;
  kinds?: readonly DateKind[];
  serviceInstanceId?: string;
  limit?: number;
}

export async function findEntries(
  workspace: Workspace,
  { kinds = DATE_KINDS, serviceInstanceId, ...period }: EntryQuery,
): Promise<CalendarEntry[]> {
  const { db, structure, website } = workspace;
  const sources = datedSources(workspace, kinds).filter(
    (source) => !serviceInstanceId || source.serviceInstanceId === serviceInstanceId,
  );
  const dates = await findDates(db, workspace, { ...period, sources, timeZone: website.timeZone, perDay: MAX_PER_DAY });
  const branchOf = await branchesOf(db, structure, dates);
  return dates.map((date) => {
    const { kind, id, locale, day, dayTotal } = date;
    const instance = structure.serviceInstance(date.serviceInstanceId);
    return {
      kind,
      id,
      locale,
      day,
      dayTotal,
      isTranslation: locale !== website.locales[0],
      version: date.latestVersion,
      title: date.title || instance.name,
      serviceInstanceName: nameOfInstance(workspace, instance),
      at: date.at.toISOString(),
      href: editHref(workspace, date) ?? null,
      canMove: kind === 'scheduled' && new Flow({ ...workspace, branch: branchOf(date) }, instance).canPublish,
    };
  });
}

export const listCalendar = defineOperation({
  name: 'calendar:list',
  summary: `List when the items that you may edit were published, are scheduled and expire: up to ${MAX_PER_DAY} a day, by the website’s time zone`,
  permission: 'SIGNED_IN',
  admitsChannelTokens: true,
  kind: 'read',
  route: { method: 'GET', path: '/websites/{id}/calendar' },
  input: z.object({
    id: idSchema,
    from: z.iso.date(),
    until: z.iso.date().describe(`The last day, of at most ${MAX_DAYS}`),
    serviceInstanceId: idSchema.optional(),
    kind: z.enum(DATE_KINDS).optional(),
  }),
  output: z.object({
    items: z.array(entrySchema),
    serviceInstances: z.array(z.object({ id: z.string(), name: z.string() })).describe('Those that it covers'),
  }),
  async handler(context, { id, kind, serviceInstanceId, ...days }) {
    const workspace = await openWorkspace(context, id);
    const zone = workspace.website.timeZone;
    const from = DateTime.fromISO(days.from, { zone });
    const until = DateTime.fromISO(days.until, { zone }).plus({ days: 1 }).startOf('day');
    const length = until.diff(from, 'days').days;
    if (length <= 0 || length > MAX_DAYS) throw invalid({ until: message('period_too_long', { days: MAX_DAYS }) });
    if (from.year < 1970 || until.year > 9998) throw invalid({ from: message('invalid_value') });
    const query = { from: from.toJSDate(), until: until.toJSDate(), kinds: kind && [kind], serviceInstanceId };
    const serviceInstances = workspace.instances
      .map((instance) => ({ id: instance.id, name: nameOfInstance(workspace, instance) }))
      .sort((a, b) => a.name.localeCompare(b.name));
    return { items: await findEntries(workspace, query), serviceInstances };
  },
});
