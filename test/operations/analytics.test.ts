import { expect, test } from 'vitest';
import { storeOccurrences } from '@/lib/features/monitor/store';
import { beaconPath, builtIn, FIREFOX, occurrencesOf, PAGE_VIEW } from '../support/beacons';
import { useInProcessPortal } from '../support/in-process-portal';

const portal = useInProcessPortal();

const send = (eventId, fields) => portal.fetch(beaconPath(eventId), { method: 'POST', body: JSON.stringify(fields) });

async function view(visitor, path, referrer, more) {
  const client = { lumisClientId: visitor, url: portal.origin + path, origin: { url: referrer }, ...more };
  const { status } = await send(PAGE_VIEW, { lum_client: { ...client, userAgent: { string: FIREFOX } } });
  expect(status).toBe(204);
}

async function top(dimension) {
  await occurrencesOf(portal, PAGE_VIEW);
  const { items } = await portal.api('GET', `/monitor/reports/top?dimension=${dimension}&limit=100`);
  return Object.fromEntries(items.map(({ value, count }) => [value, count]));
}

test('a visit counts once for its campaign and its source, however often its first page is shown', async () => {
  const link = '/news?utm_source=bulletin&utm_campaign=spring';
  await view('reader', link);
  await view('reader', '/about', portal.origin + link);
  await view('reader', link, `${portal.origin}/about`);
  expect([await top('sources'), await top('campaigns')]).toEqual([{ bulletin: 1 }, { spring: 1 }]);
  await view('reader', link);
  expect([await top('sources'), await top('campaigns')]).toEqual([{ bulletin: 1 }, { spring: 1 }]);
  expect(Object.values(await top('pages'))).toEqual([3, 1]);

  await view('another', link);
  await view('reader', link, undefined, { httpSessionId: 'after a restart of the browser' });
  await view('reader', '/news?utm_source=bulletin&utm_campaign=summer');
  expect([await top('sources'), await top('campaigns')]).toEqual([{ bulletin: 4 }, { spring: 3, summer: 1 }]);
});

test.each([
  ['android-app://com.google.android.googlequicksearchbox/', 'google'],
  ['android-app://com.google.android.googlequicksearchbox/https/www.google.com', 'google'],
  ['android-app://com.google.android.gm/', 'gmail'],
  ['https://mail.google.com/', 'gmail'],
  ['android-app://com.linkedin.android/', 'linkedin'],
  ['android-app://com.twitter.android/', 'x'],
  ['android-app://org.example.reader/', 'org.example.reader'],
])('a visit from %s has the source %s', async (referrer, source) => {
  const before = (await top('sources'))[source] ?? 0;
  await view(referrer, '/about', referrer);
  expect((await top('sources'))[source]).toBe(before + 1);
});

test.each(['download', 'login', 'formsubmit'])('no beacon can claim a %s', async (name) => {
  const response = await send(builtIn(name), {});
  expect(response.status).toBe(403);
  expect((await response.json()).error.code).toBe('event_recorded_by_server');
  expect(await occurrencesOf(portal, builtIn(name))).toEqual([]);
});

test('erasing a visitor leaves the totals, and nothing by which to know them again', async () => {
  for (const days of [0, 3]) {
    const fields = { 'lum_client.lumisClientId': 'forgotten', 'lum_client.url': `${portal.origin}/about` };
    await send(PAGE_VIEW, { ...fields, 'lum_event.datetime.offset': days * 86_400_000 });
  }
  const { direct } = await top('sources');
  const timeline = () => portal.api('GET', '/monitor/reports/timeline');
  const before = await timeline();
  expect(await portal.api('POST', '/monitor/erasures', { id: 'forgotten' })).toEqual({ erased: 2 });
  expect(await timeline()).toEqual(before);

  await view('forgotten', '/about');
  expect((await top('sources')).direct).toBe(direct + 1);
  expect((await timeline()).visitors.current.total).toBe(before.visitors.current.total + 1);
});

test('a batch of several parts counts each visit once, also when it is stored again', async () => {
  const batch = Array.from({ length: 1100 }, (_, index) => ({
    id: crypto.randomUUID(),
    eventId: PAGE_VIEW,
    values: {
      'lum_event.datetime': new Date().toISOString(),
      'lum_client.lumisClientId': `crowd-${index % 700}`,
      'lum_client.url': `${portal.origin}/events?utm_campaign=crowd`,
    },
  }));
  const countViews = async () => Object.values(await top('pages')).reduce((sum, count) => sum + count, 0);
  const before = await countViews();
  await storeOccurrences(batch.slice(0, 500));
  await storeOccurrences(batch);
  expect([(await top('campaigns')).crowd, (await countViews()) - before]).toEqual([700, 1100]);
});
