import { DateTime } from 'luxon';
import { database, type Db, inBatches, Prisma } from '@/lib/base/platform';
import { FORM_PARAMETER, PREVIEW_PARAMETER } from '@/lib/base/routing';
import { ROOT_CHANNEL_ID } from '@/lib/model/structure';
import { type Configuration, monitorConfiguration } from './configuration';
import { countedValues, VISIT_DIMENSIONS } from './dimensions';
import { CONTENT_VIEW, type Occurrence, PAGE_VIEW, setDefaults, textOf } from './fields';
import { inferClient, openGeography, truncateAddress } from './infer-client';
import { inferFromStructure, inferWebResources, nodeIn, websiteIn } from './infer-places';
import { inferFiles, inferObjects, inferUsers } from './infer-records';
import { addPartitions } from './partitions';
import { saltOfToday, visitorHash } from './visitor-hash';

/** The values of URL parameters that grant access, and so must not be stored. */
const SECRET_VALUES = new RegExp(`(?<=[?&](?:${FORM_PARAMETER}|${PREVIEW_PARAMETER}|key)=)[^&#]+`, 'g');

/** Cached pages wait while one part is inferred. */
const PART_SIZE = 500;

interface Row {
  id: string;
  event: string;
  at: string;
  /** In its website's time zone. */
  day: string;
  /** Its channel and those above, which are the reports that it counts in. None for a bot's. */
  scopes: string[];
  visitor?: number;
  counted: Record<string, string>;
  fields: object;
}

/** Infers what was not given. A page view of an item's own page is also a view of that item. */
async function inferFields(db: Db, configuration: Configuration, occurrences: Occurrence[]): Promise<Occurrence[]> {
  const batch = occurrences.map((occurrence) => ({ ...occurrence, values: { ...occurrence.values } }));
  const geography = await openGeography();
  for (const { values } of batch) inferClient(values, geography);
  const shownItems = await inferWebResources(db, configuration, batch);
  for (const [occurrence, id] of shownItems) {
    if (occurrence.eventId !== PAGE_VIEW) continue;
    setDefaults(occurrence.values, 'lum_object', { id });
    if (configuration.events.get(CONTENT_VIEW)?.isEnabled) {
      batch.push({ ...occurrence, eventId: CONTENT_VIEW, values: { ...occurrence.values } });
    }
  }
  const allValues = batch.map(({ values }) => values);
  await inferUsers(db, allValues);
  await inferObjects(db, configuration, allValues);
  await inferFiles(db, allValues);
  for (const occurrence of batch) inferFromStructure(configuration, occurrence);
  return batch;
}

const QUARTER_HOUR_MS = 900_000;
const MAX_CACHED_DAYS = 10_000;
const dayCache = new Map<string, string>();

/** Converting to a zone is slow. Days begin on a quarter of an hour in every zone, so each quarter is converted once. */
function dayOf(at: string, zone: string): string {
  const key = `${Math.floor(Date.parse(at) / QUARTER_HOUR_MS)} ${zone}`;
  if (dayCache.size > MAX_CACHED_DAYS) dayCache.clear();
  let day = dayCache.get(key);
  if (day === undefined) {
    day = DateTime.fromISO(at, { zone }).toISODate() ?? at.slice(0, 10);
    dayCache.set(key, day);
  }
  return day;
}

function toRow({ structure, settings }: Configuration, salt: string, { id, eventId, values }: Occurrence): Row {
  const at = textOf(values, 'lum_event.datetime');
  const website = websiteIn(structure, values);
  const channelId =
    nodeIn(structure, values, 'lum_page.channel.id', 'channel') ??
    nodeIn(structure, values, 'lum_serviceinstance.channel.id', 'channel') ??
    website?.rootChannelId;
  const scopes = values['lum_client.device.type'] === 'bot' ? [] : structure.selfAndAbove(channelId ?? ROOT_CHANNEL_ID);
  const visitor = visitorHash(values, salt);
  if (settings.truncatesAddresses) values['lum_client.ip'] = truncateAddress(textOf(values, 'lum_client.ip'));
  for (const field of ['lum_client.url', 'lum_client.origin.url']) {
    values[field] &&= textOf(values, field).replace(SECRET_VALUES, '');
  }
  const day = dayOf(at, website?.timeZone ?? 'UTC');
  return { id, event: eventId, at, day, scopes, visitor, counted: countedValues(eventId, values), fields: values };
}

/**
 * One statement, so that an occurrence is stored and counted once or not at all. Its order keeps servers from deadlocks.
 * Of a day's views with one visitor, browser session, website, source and campaign, the first is the visit's arrival.
 * The session that comes with a `datedId` begins in the middle of a visit, so on that day it makes no new one.
 * Every arrival has its row, so the full join is a left one that the planner cannot make a nested loop of.
 */
export function storeStatement(rows: Prisma.Sql): Prisma.Sql {
  return Prisma.sql`
    WITH given AS (${rows}),
    added AS (
      INSERT INTO monitor.occurrence (event, at, id, day, scopes, visitor, fields)
      SELECT event, at, id, day, scopes, visitor, jsonb_strip_nulls(fields) FROM given ON CONFLICT DO NOTHING RETURNING event, id),
    stored AS (
      SELECT event, at, id, day, scopes, visitor, counted,
        CASE WHEN visitor IS NOT NULL AND counted ?| ${VISIT_DIMENSIONS}::text[] THEN md5(jsonb_build_array(
          CASE WHEN starts_with(fields ->> 'lum_client.lumisClientId', to_char(at AT TIME ZONE 'UTC', 'YYYYMMDD'))
            THEN NULL ELSE fields -> 'lum_client.httpSessionId' END,
          fields -> 'lum_website.id', counted -> 'sources', counted -> 'campaigns')::text)::uuid
        END AS origin
      FROM given JOIN added USING (event, id)),
    arrivals AS (
      INSERT INTO monitor.arrival (day, visitor, origin)
      SELECT DISTINCT day, visitor, origin FROM stored WHERE origin IS NOT NULL
      ORDER BY 1, 2, 3 ON CONFLICT DO NOTHING RETURNING day, visitor, origin, TRUE AS is_new),
    fresh AS (
      SELECT event, day, scopes, visitor,
        CASE WHEN origin IS NULL OR (is_new AND row_number() OVER (PARTITION BY day, visitor, origin ORDER BY at, id) = 1)
          THEN counted ELSE counted - ${VISIT_DIMENSIONS}::text[] END AS counted
      FROM stored FULL JOIN arrivals USING (day, visitor, origin)),
    visitors AS (
      INSERT INTO monitor.visitor (scope, day, visitor)
      SELECT DISTINCT unnest(scopes), day, visitor FROM fresh WHERE event = ${PAGE_VIEW} AND visitor IS NOT NULL
      ORDER BY 1, 2, 3 ON CONFLICT DO NOTHING)
    INSERT INTO monitor.total (scope, event, dimension, day, value, count)
    SELECT scope, event, key, day, value, sum(count)
    FROM (SELECT scopes, event, key, day, value, count(*) FROM fresh, jsonb_each_text(counted) GROUP BY 1, 2, 3, 4, 5) own, unnest(scopes) scope
    GROUP BY 1, 2, 3, 4, 5 ORDER BY 1, 2, 3, 4, 5
    ON CONFLICT (scope, event, dimension, day, value) DO UPDATE SET count = total.count + excluded.count`;
}

async function insertRows(rows: Row[]): Promise<void> {
  if (rows.length === 0) return;
  const { text, values } = storeStatement(Prisma.sql`
    SELECT * FROM jsonb_to_recordset(${JSON.stringify(rows)}::jsonb)
      AS r(id uuid, event text, at timestamptz, day date, scopes text[], visitor bigint, counted jsonb, fields jsonb)`);
  // Prisma would encode and parse all that JSON once more.
  await database().pool.query(text, values);
}

export async function storeOccurrences(batch: Occurrence[]): Promise<void> {
  const db = database().client;
  const configuration = await monitorConfiguration();
  const oldest = new Date(Date.now() - configuration.settings.retentionDays * 86_400_000).toISOString();
  const unexpired = batch.filter(({ values }) => textOf(values, 'lum_event.datetime') >= oldest);
  const salt = await saltOfToday(db);
  const instants = unexpired.map(({ values }) => textOf(values, 'lum_event.datetime'));
  await addPartitions(db, instants);

  async function rowsOf(part: Occurrence[]): Promise<Row[]> {
    const completed = await inferFields(db, configuration, part);
    return completed.map((occurrence) => toRow(configuration, salt, occurrence));
  }

  let rows: Row[] = [];
  for (const part of inBatches(unexpired, PART_SIZE)) {
    // The database stores one part while this thread infers the next.
    [, rows] = await Promise.all([insertRows(rows), rowsOf(part)]);
  }
  await insertRows(rows);
}
