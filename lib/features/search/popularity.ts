import { z } from 'zod';
import { englishOnly } from '@/lib/base/language';
import {
  type Db,
  defineOperation,
  defineRevised,
  defineUpdate,
  errorMessage,
  PorticoError,
  readState,
  shapes,
  writeState,
} from '@/lib/base/platform';
import type { PopularitySettings } from '@/lib/definitions/extensions';
import { visitorsOfItems } from '@/lib/features/monitor';
import { translationRows } from '@/lib/model/content';
import { queueResources } from './indexing/follow-changes';
import { loadProvider, MAX_POPULARITY, PROVIDER } from './popularity-of';

const SETTINGS_KEY = 'popularitySettings';
const HOUR_MS = 3600_000;

/** Popularity is the product of two such factors. Each goes from 1 to 5 as its share goes from 0 to 1. */
const factorOf = (share: number): number => 1 + 4 * share;

const hours = z.int().min(1).max(87_600);
const settingsSchema = z.strictObject({
  maxContents: z.int().min(0).max(20_000).describe('All other items have a popularity of 1'),
  visitorWindowHours: hours,
  visitorLimit: z.int32().min(0).nullable().describe('Null for half of all the visitors in the window, rounded up'),
  ageLimitHours: hours,
});

const SETTINGS_FIELDS = shapes.plain(...Object.keys(settingsSchema.shape));

const DEFAULTS: PopularitySettings = {
  maxContents: 1000,
  visitorWindowHours: 1440,
  visitorLimit: null,
  ageLimitHours: 720,
};

async function readPopularitySettings(db: Db): Promise<PopularitySettings> {
  const stored = await readState(db, SETTINGS_KEY);
  return { ...DEFAULTS, ...(JSON.parse(stored ?? '{}') as Partial<PopularitySettings>) };
}

/** Of the newest items and of the most visited. An item's age counts from its first publication date in any locale. */
async function standardPopularities(db: Db, settings: PopularitySettings): Promise<Record<string, number>> {
  const now = Date.now();
  const visits = await visitorsOfItems(db, new Date(now - settings.visitorWindowHours * HOUR_MS));
  const limit = settings.visitorLimit ?? Math.ceil(visits.total / 2);
  const rows = await db.$queryRaw<{ id: string; since: Date; visitors: number }[]>`
    WITH live AS (
      SELECT id, min("publishStartDate") AS since, COALESCE(max(visitors), 0) AS visitors FROM (${translationRows('live')}) t
      LEFT JOIN unnest(${[...visits.byItem.keys()]}::text[], ${[...visits.byItem.values()]}::int[]) v(id, visitors) USING (id)
      GROUP BY 1)
    (SELECT * FROM live ORDER BY since DESC, id DESC LIMIT ${settings.maxContents})
    UNION (SELECT * FROM live WHERE visitors > 0 ORDER BY visitors DESC, id DESC LIMIT ${settings.maxContents})`;
  return Object.fromEntries(
    rows.map(({ id, since, visitors }) => {
      const ageHours = (now - Number(since)) / HOUR_MS;
      const freshness = Math.max(0, 1 - ageHours / settings.ageLimitHours);
      const reach = Math.min(visitors / Math.max(limit, 1), 1);
      return [id, factorOf(reach) * factorOf(freshness)];
    }),
  );
}

async function providedPopularities(db: Db, settings: PopularitySettings): Promise<Record<string, number>> {
  const standard = (): Promise<Record<string, number>> => standardPopularities(db, settings);
  try {
    const provider = await loadProvider();
    if (provider) return { ...(await provider.getDocumentPopularities({ settings: { ...settings }, standard })) };
  } catch (error) {
    throw new PorticoError(
      409,
      englishOnly('invalid_definition', `config/search/${PROVIDER} failed: ${errorMessage(error)}`),
    );
  }
  return standard();
}

export const updatePopularity = defineOperation({
  name: 'popularity:update',
  summary: 'Work out the popularity of items, as happens every night',
  permission: 'MANAGE_PORTAL',
  kind: 'write',
  route: { method: 'POST', path: '/search/popularity/update' },
  input: z.object({}),
  output: z.object({ items: z.array(z.object({ id: z.string(), popularity: z.number() })) }),
  async prepare({ db }) {
    const settings = await readPopularitySettings(db);
    return Object.entries(await providedPopularities(db, settings))
      .map(([id, value]) => ({ id, popularity: Math.min(value, MAX_POPULARITY) }))
      .filter(({ popularity }) => popularity > 1)
      .sort((a, b) => b.popularity - a.popularity)
      .slice(0, settings.maxContents);
  },
  async handler(context, _input, provided) {
    const { db } = context;
    const before = await db.$queryRaw<
      { id: string }[]
    >`DELETE FROM "Popularity" WHERE NOT "isSet" RETURNING "contentId" AS id`;
    const after = await db.$queryRaw<{ id: string; popularity: number }[]>`
      INSERT INTO "Popularity" ("contentId", value) SELECT id, popularity
      FROM json_to_recordset(${JSON.stringify(provided)}::json) AS r(id text, popularity float)
      WHERE id IN (SELECT id FROM (${translationRows('any')}) t)
      ON CONFLICT DO NOTHING RETURNING "contentId" AS id, value AS popularity`;
    await queueResources(db, new Map([...before, ...after].map(({ id }) => [id, false])));
    await context.announce([{ entity: 'popularity', entityId: 'search', action: 'updated', isPublic: false }]);
    return { items: after.sort((a, b) => b.popularity - a.popularity) };
  },
});

export const getPopularitySettings = defineRevised({
  name: 'popularity:settings',
  summary: 'Read the settings of popularity',
  permission: 'MANAGE_PORTAL',
  kind: 'read',
  route: { method: 'GET', path: '/search/popularity' },
  input: z.object({}),
  output: settingsSchema,
  revision: SETTINGS_FIELDS,
  handler: ({ db }) => readPopularitySettings(db),
});

export const updatePopularitySettings = defineUpdate({
  name: 'popularity:update-settings',
  summary: 'Change the settings of popularity',
  permission: 'MANAGE_PORTAL',
  kind: 'write',
  route: { method: 'PATCH', path: '/search/popularity' },
  input: settingsSchema.partial(),
  output: settingsSchema,
  revision: SETTINGS_FIELDS,
  current: ({ db }) => readPopularitySettings(db),
  async handler(context, details) {
    const after = { ...(await readPopularitySettings(context.db)), ...details };
    await writeState(context.db, SETTINGS_KEY, JSON.stringify(after));
    await context.announce([
      { entity: 'popularitySettings', entityId: 'search', action: 'updated', isPublic: false, details },
    ]);
    return after;
  },
});
