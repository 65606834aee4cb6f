// The headline figures, at 10,000 articles. The tests run in order, on one site.
import { setTimeout as sleep } from 'node:timers/promises';
import { gzipSync } from 'node:zlib';
import { describe, expect, onTestFinished, test } from 'vitest';
import { beaconPath, PAGE_VIEW } from '../support/beacons';
import { query } from '../support/processes';
import { RunningPortal } from '../support/running-portal';
import { indexed } from '../support/search-contract';
import { fromCondaForge, OLDEST } from '../support/tools';
import { startVarnish } from '../support/varnish';
import { signedInVisits } from './support/audiences';
import { load, pacedTimes, ratesInTurns } from './support/load';
import { residentMiB } from './support/memory';
import { startBareServer, startPlainNext } from './support/node-peers';
import { checked, percentile, ratio, timed } from './support/timing';
import { addBlockPage, crawlOf, growTo, HOUR, timeUncached, useTwinSites, warmUp } from './support/twin-sites';

const PEOPLE = 1000;
/** A purge is sent again after a while. */
const PURGES_END_MS = 5000;
const sites = useTwinSites();
const { portal } = sites;
let page;
let people;

async function startBare(node) {
  const bare = await startBareServer((await checked(portal.origin, page.ours)).body, node);
  onTestFinished(bare.stop);
  return bare;
}

/** The longest of twenty waits from a publish until a cache in which the page was shows it. */
async function slowestSpread(origin) {
  let item = await portal.publish('Spreading');
  const delays = [];
  for (let edit = 1; edit <= 20; edit++) {
    const text = `edit ${edit}.`;
    await timed(origin + item.url);
    item = await portal.edit(item, { fields: { introduction: text }, publish: true });
    const started = performance.now();
    await expect.poll(async () => (await timed(origin + item.url)).body, { interval: 5 }).toContain(text);
    delays.push(performance.now() - started);
  }
  await portal.api('DELETE', `/contents/${item.id}`);
  return Math.round(Math.max(...delays));
}

describe('speed', { timeout: HOUR }, () => {
  test('the demo’s memory', async () => {
    const sitemap = (await timed(`${portal.origin}/sitemap.xml`)).body;
    const paths = [...sitemap.matchAll(/<loc>([^<]+)/g)].map(([, url]) => new URL(url).pathname);
    expect(paths).toContain('/about');
    for (const path of [...paths, ...paths]) await checked(portal.origin, { path, text: '</html>' });
    console.log(`The demo, after its ${paths.length} pages: ${residentMiB(portal.process.child)} MiB`);
  });

  test('uncached pages', async () => {
    await growTo(sites, 10_000);
    await timeUncached(sites, 'on a new server');
    await timeUncached(sites, `after ${await warmUp(sites)} renders`);
  });

  test('a cached page', async () => {
    page = await addBlockPage(sites);
    const bare = await startBare();
    const plain = await startPlainNext(portal.env);
    onTestFinished(plain.stop);
    // Spares `next start` the middleware, so that it is Next's own cache that is measured.
    const routed = { ...page.ours, headers: { 'x-portico-hosted': '1' } };
    expect((await checked(plain.origin, routed)).body).toContain('</html>');
    const { ours, ...peers } = await ratesInTurns({
      ours: [portal.origin, [page.ours]],
      'node:http': [bare.origin, [page.ours]],
      'next start': [plain.origin, [routed]],
    });
    console.log(`The block page has ${page.bytes} bytes`);
    for (const [name, rate] of Object.entries(peers)) console.log(`Cached, against ${name}: ${ratio(ours, rate)}`);
    console.log(`A publish shows on another server after ${await slowestSpread(plain.origin)} ms at most`);
  });

  test('a cached page on the oldest Node', async () => {
    const node = `${await fromCondaForge(`nodejs=${OLDEST.node}`)}/node`;
    const old = new RunningPortal({ ...portal.env, PORT: undefined });
    onTestFinished(() => old.stop());
    await old.start([node, 'bin/portico.js']);
    const bare = await startBare(node);
    await checked(old.origin, page.ours);
    const rates = await ratesInTurns({ ours: [old.origin, [page.ours]], bare: [bare.origin, [page.ours]] });
    expect(rates.ours).toBeGreaterThan(0);
    console.log(`Cached on Node ${OLDEST.node}, against node:http: ${ratio(rates.ours, rates.bare)}`);
  });

  test('signed-in people', async () => {
    people = await signedInVisits(portal, page.ours.path, { people: PEOPLE, audiences: 10 });
    const theirs = await sites.wordpress.signedInVisits(page.theirs.path, PEOPLE);
    await indexed(portal, HOUR);
    const visits = people.flatMap((person) => [person.page, person.personal]);
    for (const visit of visits) await checked(portal.origin, visit);
    const rates = await ratesInTurns({
      guest: [portal.origin, [page.ours]],
      alone: [portal.origin, people.map((person) => person.page)],
      both: [portal.origin, visits],
      theirs: [sites.wordpress.origin, theirs],
    });
    expect(theirs).toHaveLength(PEOPLE);
    for (const [name, rate] of Object.entries({ alone: rates.alone, 'with the personal request': rates.both / 2 })) {
      console.log(`Signed in, pages/s ${name}, against a guest’s: ${ratio(rate, rates.guest)}`);
      console.log(`Signed in, pages/s ${name}, against WordPress’s: ${ratio(rate, rates.theirs)}`);
    }
  });

  test('while 64 clients ask for uncached pages', async () => {
    const editor = { path: '/admin', headers: { cookie: await portal.session() }, text: '</html>' };
    const probes = {
      'A guest’s cached page': [[page.ours], { seconds: 6 }],
      'A signed-in person’s': [people.map((person) => person.page), { seconds: 6 }],
      'The admin’s home screen': [[editor], { seconds: 6, everyMs: 300 }],
    };
    for (const [index, [name, probe]] of Object.entries(probes).entries()) {
      const crawl = crawlOf(sites, `crawled-${index}.test`);
      await checked(portal.origin, probe[0][0]);
      const idle = await pacedTimes(portal.origin, ...probe);
      const crawling = load(portal.origin, crawl, { seconds: 8, connections: 64 });
      await sleep(1000);
      const busy = await pacedTimes(portal.origin, ...probe);
      const { rate, refused } = await crawling;
      expect(rate).toBeGreaterThan(0);
      console.log(`${name}, p95 in ms against idle: ${ratio(percentile(busy, 0.95), percentile(idle, 0.95))}`);
      console.log(`  The crawler got ${rate.toFixed(0)} pages/s, and ${refused} refusals`);
      await checked(portal.origin, { ...crawl.at(-1), text: '</h1>' });
    }
  });

  test('beacons', async () => {
    await portal.api('PATCH', '/monitor/settings', { beaconsPerMinute: 0 });
    const counting = `SELECT count(*) FROM monitor.occurrence WHERE event = '${PAGE_VIEW}'`;
    const stored = async () => Number((await query(portal.env.DATABASE_URL, counting))[0].count);
    const beacon = {
      path: `${beaconPath(PAGE_VIEW)}?fromEventClient=true`,
      headers: { 'user-agent': 'Mozilla/5.0 (X11; Linux x86_64) Firefox/130.0' },
      body: JSON.stringify({ 'lum_client.url': `${portal.origin}/about` }),
    };
    const nothing = [sites.empty.origin, [{ ...beacon, path: '/nothing' }]];
    await load(...nothing);
    const peer = await load(...nothing, { seconds: 10 });
    const started = performance.now();
    const { count, refused } = await load(portal.origin, [beacon], { seconds: 20 });
    await expect.poll(stored, { interval: 250 }).toBeGreaterThanOrEqual(count - refused);
    const rate = (1000 * (count - refused)) / (performance.now() - started);
    console.log(`Beacons stored/s against a route that does nothing: ${ratio(rate, peer.rate)}; ${refused} got a 503`);
  });

  test('a guest’s JavaScript', async () => {
    async function scriptBytes(origin, path) {
      const sources = [...(await timed(origin + path)).body.matchAll(/<script(?![^>]*noModule)[^>]* src="([^"]+)"/g)];
      const scripts = await Promise.all(sources.map(([, source]) => timed(origin + source)));
      return scripts.reduce((sum, { body }) => sum + gzipSync(body).length, 0);
    }
    const ours = await scriptBytes(portal.origin, page.ours.path);
    const theirs = await scriptBytes(sites.empty.origin, '/');
    expect(ours).toBeGreaterThan(theirs);
    console.log(`JavaScript, gzipped: ${ours - theirs} bytes above the framework’s ${theirs}`);
  });

  test('a cached page behind Varnish', async () => {
    const varnish = await startVarnish(portal.origin);
    onTestFinished(varnish.stop);
    await portal.stop();
    portal.env.PORTICO_PURGE_URL = varnish.origin;
    await portal.start();
    console.log(`A publish shows behind Varnish after ${await slowestSpread(varnish.origin)} ms at most`);
    await sleep(PURGES_END_MS);
    for (const encoding of ['identity', 'gzip']) {
      const headers = { 'accept-encoding': encoding };
      const ours = { ...page.ours, headers };
      const theirs = { ...page.theirs, headers };
      const nginx = sites.wordpress.cachedOrigin;
      const rates = await ratesInTurns({ ours: [varnish.origin, [ours]], theirs: [nginx, [theirs]] });
      const answers = [await checked(varnish.origin, ours), await checked(nginx, theirs)];
      expect(answers.map((answer) => answer.headers['x-cache'])).toEqual(['HIT', 'HIT']);
      console.log(`Behind Varnish, ${encoding}, against WordPress behind nginx: ${ratio(rates.ours, rates.theirs)}`);
      console.log(`  ${answers.map(({ bytes }) => bytes).join(' and ')} bytes`);
    }
  });
});
