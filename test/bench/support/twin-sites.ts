// Portico and WordPress with the same articles.
import { afterAll, beforeAll, expect } from 'vitest';
import { usePortal } from '../../support/fixtures';
import { query } from '../../support/processes';
import { indexed } from '../../support/search-contract';
import { articles, importArticles } from './corpus';
import { load } from './load';
import { startEmptyNext } from './node-peers';
import { checked, percentile, ratio, timed } from './timing';
import { startWordPress } from './wordpress';

export const HOUR = 3600_000;

const WARM_UP_ROUNDS = 20;
const ROUNDS = 61;
const WARMING_SECONDS = 40;

export function useTwinSites() {
  const sites = {
    portal: usePortal({ AUTH_SECRET: 'for the benchmark', PORTICO_LOG_LEVEL: 'warn' }),
    size: 0,
    rounds: 0,
  };
  beforeAll(async () => {
    sites.wordpress = await startWordPress();
    sites.empty = await startEmptyNext(articles(1, 2)[0].content);
  }, HOUR);
  afterAll(() => Promise.all([sites.wordpress?.stop(), sites.empty?.stop()]));
  return sites;
}

export async function growTo(sites, size) {
  const { portal, wordpress } = sites;
  await wordpress.add(articles(sites.size, size));
  await importArticles(portal, articles(sites.size, size));
  await indexed(portal, HOUR);
  await query(portal.env.DATABASE_URL, 'VACUUM ANALYZE');
  sites.size = size;
}

/** A page with the blocks of the demo's home page, which include the latest news. WordPress gets one that is as long. */
export async function addBlockPage({ portal, wordpress }) {
  const { id: into } = await portal.named('service-instances', 'Pages');
  const { items } = await portal.api('GET', `/service-instances/${into}/contents?limit=100`);
  const home = await portal.api('GET', `/contents/${items.find(({ fields }) => fields.title === 'Home').id}`);
  const { url } = await portal.publish({ title: 'Overview', content: home.fields.content }, { into });
  const ours = { path: url, text: 'From the shoreline to the deep' };
  const bytes = Buffer.byteLength((await checked(portal.origin, ours)).body);

  const post = { title: 'Overview', introduction: '', publishStartDate: '2000-01-01T00:00:00' };
  await wordpress.add([{ ...post, slug: 'empty', content: '' }]);
  const frameBytes = Buffer.byteLength((await timed(`${wordpress.origin}/news/empty`)).body);
  const paragraph = `<p>${`${ours.text} `.repeat(15)}</p>\n`;
  const content = paragraph.repeat(Math.round((bytes - frameBytes) / paragraph.length));
  await wordpress.add([{ ...post, slug: 'overview', content }]);
  return { ours, theirs: { path: '/news/overview', text: ours.text }, bytes };
}

/** A visit of each article, under a host that makes it another URL. */
export const crawlOf = ({ size }, host) =>
  Array.from({ length: size }, (_, number) => ({ path: `/news/article-${number}`, headers: { host } }));

/** V8 optimises the code of a render over its first few thousand runs. */
export async function warmUp(sites) {
  const { count } = await load(sites.portal.origin, crawlOf(sites, 'warming.test'), {
    seconds: WARMING_SECONDS,
    connections: 2,
  });
  return count;
}

/**
 * Median times, taken in turns. An article is asked for the first time. A list follows an edit of an article on it, so
 * nothing that was kept of it can be used.
 */
export async function timeUncached(sites, label) {
  const { portal, wordpress, empty, size } = sites;
  const cookie = await portal.session();
  const news = await portal.named('service-instances', 'News');
  const admin = `/admin/services/${news.id}/administration`;
  let edited = await portal.publish('Edited');
  const times = { list: [], theirList: [], article: [], theirArticle: [], floor: [], admin: [] };
  for (let round = 0; round < WARM_UP_ROUNDS + ROUNDS; round++) {
    sites.rounds++;
    const number = size - sites.rounds * 41;
    const article = { path: `/news/article-${number}`, text: ` ${number}</h1>` };
    const introduction = `Edit ${round}.`;
    edited = await portal.edit(edited, { fields: { introduction }, publish: true });
    await indexed(portal, HOUR);
    const asked = {
      theirList: [wordpress.origin, { path: '/', text: 'Edward Mulhern 0' }],
      // Under a host of its own, or it would be rendered before it is asked for.
      list: [portal.origin, { path: '/news', headers: { host: `round-${sites.rounds}.test` }, text: introduction }],
      theirArticle: [wordpress.origin, article],
      article: [portal.origin, article],
      floor: [empty.origin, { path: `/fixed/${number}`, text: '</p>' }],
      admin: [portal.origin, { path: admin, headers: { cookie }, text: 'Edward Mulhern 0' }],
    };
    for (const [name, [origin, visit]] of Object.entries(asked)) {
      const { ms, headers } = await checked(origin, visit);
      expect(headers['x-nextjs-cache'] ?? 'MISS', name).toBe('MISS');
      if (round >= WARM_UP_ROUNDS) times[name].push(ms);
    }
  }
  await portal.api('DELETE', `/contents/${edited.id}`);
  const ms = Object.fromEntries(Object.entries(times).map(([name, all]) => [name, percentile(all, 0.5)]));
  console.log(`Uncached list ${label}, ms against WordPress: ${ratio(ms.list, ms.theirList)}`);
  console.log(`Uncached article ${label}, ms against WordPress: ${ratio(ms.article, ms.theirArticle)}`);
  console.log(`An empty Next application, ms against that article: ${ratio(ms.floor, ms.theirArticle)}`);
  return ms;
}
