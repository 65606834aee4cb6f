import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { beaconPath, PAGE_VIEW } from '../support/beacons';
import { usePortal } from '../support/fixtures';
import { query } from '../support/processes';
import { indexed } from '../support/search-contract';
import { articles, importArticles, queries } from './support/corpus';
import { load, startBareServer, startEmptyNext, startPlainNext } from './support/load';
import { percentile, timed } from './support/timing';
import { startWordPress } from './support/wordpress';

const HOUR = 3600_000;

const portal = usePortal({ AUTH_SECRET: 'for the benchmark', PORTICO_LOG_LEVEL: 'warn' });
const medians = {};
let wordpress;
let empty;
beforeAll(async () => {
  wordpress = await startWordPress();
  empty = await startEmptyNext(articles(1, 2)[0].content);
}, HOUR);
afterAll(() => Promise.all([wordpress?.stop(), empty?.stop()]));

const ratio = (ours, theirs) => `${(ours / theirs).toFixed(2)}× (${ours.toFixed(0)} against ${theirs.toFixed(0)})`;
const sql = (statement) => query(portal.env.DATABASE_URL, statement);

async function grow(from, until) {
  await wordpress.add(articles(from, until));
  await importArticles(portal, articles(from, until));
  await indexed(portal, HOUR);
  await sql('VACUUM ANALYZE');
}

/** In turns, after thirty to warm up. Each of Portico's pages is expired first, or is asked for the first time. */
async function timeUncached(size) {
  const cookie = await portal.session();
  const news = await portal.named('service-instances', 'News');
  const times = { list: [], details: [], admin: [], theirList: [], theirDetails: [], floor: [] };
  for (let index = 0; index < 130; index++) {
    const number = size - 1 - index * 61;
    await portal.api('POST', '/cache/expiries', { id: news.channelId });
    const asked = {
      list: [`${portal.origin}/news`, 'Edward Mulhern 0'],
      theirList: [wordpress.origin, 'Edward Mulhern 0'],
      details: [`${portal.origin}/news/article-${number}`, ` ${number}</h1>`],
      theirDetails: [`${wordpress.origin}/news/article-${number}`, ` ${number}</h1>`],
      floor: [`${empty.origin}/fixed/${number}`, '</p>'],
      admin: [`${portal.origin}/admin/services/${news.id}/administration`, 'Edward Mulhern 0', { cookie }],
    };
    for (const [name, [url, text, given]] of Object.entries(asked)) {
      const { ms, body, headers } = await timed(url, given);
      expect([body.includes(text), headers.get('x-nextjs-cache') ?? 'MISS'], url).toEqual([true, 'MISS']);
      if (index >= 30) times[name].push(ms);
    }
  }
  const own = Object.fromEntries(Object.entries(times).map(([name, all]) => [name, percentile(all, 0.5)]));
  medians[size] = own;
  console.log(
    `Uncached at ${size}, ms: list ${ratio(own.list, own.theirList)}, details ${ratio(own.details, own.theirDetails)}, an empty Next application ${ratio(own.floor, own.theirDetails)}`,
  );
}

describe('at 10,000 articles', { timeout: HOUR }, () => {
  test('uncached pages', () => grow(0, 10_000).then(() => timeUncached(10_000)));

  test('a cached page', async () => {
    const path = '/news/article-1';
    const { body } = await timed(portal.origin + path);
    const bare = await startBareServer(body);
    const plain = await startPlainNext(portal.env);
    onTestFinished(() => Promise.all([bare.stop(), plain.stop()]));
    const origins = {
      Portico: portal.origin,
      'node:http': bare.origin,
      'WordPress behind nginx': wordpress.cachedOrigin,
      'next start': plain.origin,
    };
    const rates = Object.fromEntries(Object.keys(origins).map((name) => [name, []]));
    for (let round = 0; round < 3; round++) {
      for (const [name, origin] of Object.entries(origins)) {
        const page = (await timed(origin + path)).body;
        expect(page).toContain(' 1</h1>');
        if (round === 0) console.log(`${name}: ${Buffer.byteLength(page)} bytes`);
        // Spares `next start` the middleware, so that it is Next's own cache that is measured.
        const header = 'x-portico-hosted: 1';
        rates[name].push((await load(origin + path, { bytes: Buffer.byteLength(page), header })).rate);
      }
    }
    for (const name of Object.keys(origins).slice(1)) {
      console.log(
        `Cached, requests/s against ${name}: ${ratio(percentile(rates.Portico, 0.5), percentile(rates[name], 0.5))}`,
      );
    }
  });

  test('beacons, and a guest’s JavaScript', async () => {
    async function scriptBytes(origin, path) {
      const sources = [...(await timed(origin + path)).body.matchAll(/<script(?![^>]*noModule)[^>]* src="([^"]+)"/g)];
      const scripts = await Promise.all(sources.map(([, source]) => timed(origin + source)));
      return scripts.reduce((sum, { body }) => sum + gzipSync(body).length, 0);
    }
    const ours = await scriptBytes(portal.origin, '/news/article-1');
    const theirs = await scriptBytes(empty.origin, '/');
    console.log(`JavaScript, gzipped: ${ours - theirs} bytes above the framework’s ${theirs}`);

    await portal.api('PATCH', '/monitor/settings', { beaconsPerMinute: 0 });
    const stored = async () =>
      Number((await sql(`SELECT count(*) FROM monitor.occurrence WHERE event = '${PAGE_VIEW}'`))[0].count);
    const body = JSON.stringify({ 'lum_client.url': `${portal.origin}/about` });
    const url = `${portal.origin}${beaconPath(PAGE_VIEW)}?fromEventClient=true`;
    await load(`${empty.origin}/nothing`, { body });
    const nothing = await load(`${empty.origin}/nothing`, { body, seconds: 10 });
    const started = performance.now();
    const { count, refused } = await load(url, { body, seconds: 20 });
    await expect.poll(stored, { interval: 250 }).toBeGreaterThanOrEqual(count - refused);
    const rate = (1000 * (count - refused)) / (performance.now() - started);
    console.log(
      `Beacons stored/s against a route that does nothing: ${ratio(rate, nothing.rate)}; ${refused} got a 503`,
    );
  });

  test('a publish on one server shows on another', async () => {
    const other = await startPlainNext(portal.env);
    onTestFinished(other.stop);
    const item = await portal.publish('Spreading');
    const delays = [];
    for (let version = 1; version <= 20; version++) {
      await timed(other.origin + item.url);
      await portal.edit({ ...item, version }, { fields: { introduction: `edit ${version}.` }, publish: true });
      const started = performance.now();
      await expect
        .poll(async () => (await timed(other.origin + item.url)).body, { interval: 5 })
        .toContain(`edit ${version}.`);
      delays.push(performance.now() - started);
    }
    console.log(`On another server after ${Math.max(...delays).toFixed(0)} ms at most`);
  });
});

describe('at 100,000 articles', { timeout: 2 * HOUR }, () => {
  test('uncached pages', async () => {
    await grow(10_000, 100_000);
    await timeUncached(100_000);
    for (const name of ['list', 'details', 'admin']) {
      console.log(`${name}, ms against 10,000: ${ratio(medians[100_000][name], medians[10_000][name])}`);
    }
  });

  test('search', async () => {
    const ways = {
      api: [`${portal.origin}/api/v1/search?q=`, /"total":[1-9]/],
      page: [`${portal.origin}/search?q=`, /<mark>/],
      theirs: [`${wordpress.origin}/?s=`, /We found \d/],
    };
    const times = { api: [], page: [], theirs: [] };
    for (const [index, words] of queries(110).entries()) {
      for (const [name, [url, found]] of Object.entries(ways)) {
        const { ms, body } = await timed(url + encodeURIComponent(words));
        expect(body, `${name}: ${words}`).toMatch(found);
        if (index >= 10) times[name].push(ms);
      }
    }
    for (const name of ['api', 'page']) {
      console.log(`Search ${name}, p95 in ms: ${ratio(percentile(times[name], 0.95), percentile(times.theirs, 0.95))}`);
    }
  });

  test('memory over 100,000 distinct URLs', async () => {
    const mib = () =>
      Math.round(/VmRSS:\s*(\d+)/.exec(readFileSync(`/proc/${portal.process.child.pid}/status`, 'utf8'))[1] / 1024);
    const samples = [];
    const count = Number(process.env.BENCH_URLS ?? 100_000);
    let next = 0;
    async function visit() {
      while (next < count) {
        const number = next;
        next++;
        const { body } = await timed(`${portal.origin}/news/article-${number}`);
        if (!body.includes(` ${number}</h1>`)) throw new Error(`Article ${number} is wrong.`);
        if ((number + 1) % (count / 10) === 0) samples.push(mib());
      }
    }
    await Promise.all(Array.from({ length: 4 }, visit));
    console.log(`MiB after each tenth of ${count} URLs: ${samples.join(', ')}`);
    expect(samples).toHaveLength(10);
  });
});
