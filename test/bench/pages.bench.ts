// The same work on the same 100 pages, in turns on two portals. One has 9,900 more, below nine of the ten sections.
import { expect, test } from 'vitest';
import { usePortal } from '../support/fixtures';
import { query } from '../support/processes';
import { find } from '../support/search-contract';
import { percentile, timed } from './support/timing';

const WARM_UP_ROUNDS = 20;
const ROUNDS = 31;
const small = usePortal();
const large = usePortal();

const range = (length) => Array.from({ length }, (_, index) => index);

/** Ten sections of nine topics. */
const FIRST_ROWS = range(10).flatMap((section) => [
  `s${section},Section ${section},`,
  ...range(9).map((topic) => `s${section}t${topic},Topic ${section} ${topic},s${section}`),
]);

/** Waits until the search has them, so that indexing takes nothing from what is timed. */
async function addPages(portal, into, rows) {
  const file = ['id,title,parentContentId', ...rows].join('\n');
  expect(await portal.import('pages.csv', file, '--into', into, '--publish')).toMatchObject({ code: 0 });
  await portal.publish(`Marker${rows.length}`);
  await expect.poll(async () => (await find(portal, `marker${rows.length}`)).total, { timeout: 600_000 }).toBe(1);
  await query(portal.env.DATABASE_URL, 'ANALYZE');
}

/** Fills a portal, and returns what is timed on it. */
async function prepare(portal, moreCount) {
  const { id: into } = await portal.named('service-instances', 'Pages');
  const [{ rootChannelId }] = (await portal.api('GET', '/websites')).items;
  const list = async (rest) => (await portal.api('GET', `/page-trees/${rootChannelId}${rest}`)).items;
  // A signed-in person's page is rendered anew for each query.
  const headers = { cookie: await portal.session() };
  await addPages(portal, into, FIRST_ROWS);
  const sections = (await list('')).filter(({ title }) => title.startsWith('Section'));
  const topics = [];
  for (const { id } of sections) topics.push(await list(`?parentId=${id}`));
  const [shown, moved] = topics[0];
  const parents = topics.slice(1).flat();
  const more = range(moreCount).map((index) => `p${index},Page ${index},${parents[index % parents.length].id}`);
  if (moreCount > 0) await addPages(portal, into, more);
  return {
    'Listing the top': async () => expect(await list('')).toContainEqual(sections[5]),
    'Opening a page': async () => expect(await list(`?parentId=${sections[5].id}`)).toHaveLength(9),
    'Finding a page': async () => expect(await list('/search?q=section+7')).toHaveLength(1),
    'Moving a page': (round) =>
      portal.api('POST', `/contents/${moved.id}/move`, { parentId: round % 2 ? sections[0].id : shown.id }),
    'Rendering a page with its menus': async (round) =>
      expect((await timed(`${portal.origin}${shown.url}?round=${round}`, headers)).body).toContain('Topic 0 8'),
  };
}

test('a tree of 10,000 pages, against one of 100', { timeout: 3600_000 }, async () => {
  const sides = [await prepare(small, 0), await prepare(large, 9900)];
  for (const name of Object.keys(sides[0])) {
    const times = sides.map(() => []);
    for (const round of range(WARM_UP_ROUNDS + ROUNDS)) {
      for (const [side, actions] of sides.entries()) {
        const started = performance.now();
        await actions[name](round);
        if (round >= WARM_UP_ROUNDS) times[side].push(performance.now() - started);
      }
    }
    const [peer, ours] = times.map((all) => percentile(all, 0.5));
    console.log(`${name}: ${(ours / peer).toFixed(2)}× (${ours.toFixed(0)} and ${peer.toFixed(0)} ms)`);
  }
});
