import { expect, test } from 'vitest';
import { database, Prisma, SYSTEM } from '@/lib/base/platform';
import { operations, run } from '@/lib/entry/portal';
import { DIMENSIONS } from '@/lib/features/monitor/dimensions';
import { addPartitions } from '@/lib/features/monitor/partitions';
import { storeStatement } from '@/lib/features/monitor/store';
import { ROOT_CHANNEL_ID } from '@/lib/model/structure';
import { PAGE_VIEW } from '../support/beacons';
import { useDatabase } from '../support/fixtures';

const PAGES = 10_000;
const SOURCES = 200;
const COUNTRIES = 100;
const VIEWS_PER_VISITOR = 4;
const DAYS = 30;
const RUNS = 15;

useDatabase();

/** From 1 to `count`, each about as often as one over its rank. */
const ranked = (count) => Prisma.sql`floor(power(${count + 1}, random()))::int`;

/** Through the statement that stores beacons. Their fields are fewer than a real one's, which no report here reads. */
async function addViews(total, from, website) {
  const db = database().client;
  await addPartitions(
    db,
    [0, 15, DAYS].map((days) => new Date(Date.now() - days * 86_400_000).toISOString()),
  );
  const perDay = Math.round((total - from) / DAYS);
  for (let day = 1; day <= DAYS; day++) {
    await db.$executeRaw(
      storeStatement(Prisma.sql`
        SELECT gen_random_uuid() AS id, ${PAGE_VIEW}::text AS event, current_date - ${day}::int + n * interval '1 day' / ${perDay + 1} AS at,
          current_date - ${day}::int AS day, ${[website.rootChannelId, ROOT_CHANNEL_ID]}::text[] AS scopes,
          ('x' || left(md5(floor(random() * ${total / VIEWS_PER_VISITOR})::text), 13))::bit(52)::bigint AS visitor,
          jsonb_build_object('', '', 'pages', ${website.id}::text || '/page-' || ${ranked(PAGES)}, 'sources', 'source-' || ${ranked(SOURCES)},
            'countries', 'country-' || ${ranked(COUNTRIES)}, 'devices', 'device-' || ${ranked(3)}) AS counted,
          jsonb_build_object('lum_website.id', ${website.id}::text) AS fields
        FROM generate_series(1, ${perDay}::int) n`),
    );
  }
  await db.$executeRaw`VACUUM ANALYZE`;
}

/** All that the overview asks for. */
async function timeReport(channelId) {
  const ask = (name, input) => run(operations[name], { channelId, ...input }, { actor: SYSTEM });
  const period = { until: new Date(Date.now() - 86_400_000).toISOString().slice(0, 10), days: DAYS };
  const times = [];
  let timeline;
  for (let index = 0; index < RUNS; index++) {
    const started = performance.now();
    timeline = await ask('reportTimeline', period);
    for (const dimension of Object.keys(DIMENSIONS)) await ask('reportTop', { ...period, dimension });
    await ask('reportLive');
    times.push(performance.now() - started);
  }
  return { median: times.sort((a, b) => a - b)[RUNS >> 1], views: timeline.occurrences.current.total };
}

test('a 30-day report over ten million page views, against one over a million', { timeout: 3_600_000 }, async () => {
  const website = await database().client.website.findFirst();
  await addViews(1e6, 0, website);
  const small = await timeReport(website.rootChannelId);
  await addViews(1e7, 1e6, website);
  const large = await timeReport(website.rootChannelId);
  console.log(
    `${small.median.toFixed(0)} ms, then ${large.median.toFixed(0)} ms: ${(large.median / small.median).toFixed(2)}×`,
  );
  expect([small.views, large.views]).toEqual([999_990, 9_999_990]);
});
