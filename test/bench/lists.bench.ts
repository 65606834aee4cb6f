import { expect, test } from 'vitest';
import { addGoods, GOODS } from '../support/goods';
import { useInProcessPortal } from '../support/in-process-portal';
import { TOKEN } from '../support/portal-client';
import { query } from '../support/processes';
import { percentile } from './support/timing';

const SIZES = [10_000, 100_000];
const IMPORTED_ROWS = 5000;
const MAX_RATIO = 1.5;
/** Without HTTP, whose cost is the same at both sizes and would flatter the ratio. */
const portal = useInProcessPortal({}, GOODS);

/** By their share of the items. Nothing is cached, and most ask for another value in each turn. */
const WITHIN_TARGET = {
  'one item, by its code': (turn) => `filter[code]=C${turn + 503}&sort=title`,
  '1%, by a tag, sorted by text': (turn) => `filter[tags]=lot ${turn}&sort=title`,
  '5%, in a range of numbers, sorted by date': (turn) =>
    `filter[price][gte]=${turn}&filter[price][lt]=${turn + 5}&sort=due`,
  '25%, by a choice, newest first': () => 'filter[size]=m',
  '25%, by a choice, sorted by number': () => 'filter[size]=s&sort=-price',
  '25%, by a choice, sorted by text': () => 'filter[size]=l&sort=title',
  '25%, from a date, sorted by it': (turn) => `filter[due][gte]=2030-10-${turn + 10}&sort=due`,
  '50%, from a number, sorted by text': (turn) => `filter[price][gte]=${turn + 45}&sort=title`,
  '25%, with an include': () => 'filter[size]=s&sort=-price&include=replaces',
};

const OTHERS = {
  'all, sorted by number': () => 'sort=price',
  '75%, by `ne`': () => 'filter[size][ne]=s&sort=title',
  'two broad conditions': (turn) => `filter[size]=s&filter[price][gte]=${turn + 45}&sort=title`,
  'sorted by a choice, then by text': () => 'filter[isNew]=true&sort=size,title',
  '`contains`': (turn) => `filter[title][contains]=ab${turn}&sort=title`,
};

async function addStock(size) {
  const { into } = await portal.addSection(`Stock ${size}`, { serviceId: 'test.goods' });
  const model = await portal.publish('Sample', { into });
  await addGoods(portal.env.DATABASE_URL, model.id, size - 1);
  return into;
}

/** In turns, so that whatever else the machine does falls on both. */
async function ratioOf(name, searchOf, { ids, token = null, turns = 15 }) {
  const times = ids.map(() => []);
  for (let turn = 0; turn < turns; turn++) {
    for (const [index, id] of ids.entries()) {
      const started = performance.now();
      const { body } = await portal.call(
        'GET',
        `/service-instances/${id}/contents?${searchOf(turn)}`,
        undefined,
        token,
      );
      times[index].push(performance.now() - started);
      expect(body.total).toBeGreaterThan(0);
    }
  }
  const [small, large] = times.map((each) => percentile(each, 0.5));
  console.log(`${name}: ${small.toFixed(1)} ms, then ${large.toFixed(1)} ms: ${(large / small).toFixed(2)}×`);
  return large / small;
}

test('a filtered and sorted list of 100,000 items, against one of 10,000', { timeout: 3_600_000 }, async () => {
  const ids = [];
  for (const size of SIZES) ids.push(await addStock(size));
  await query(portal.env.DATABASE_URL, 'VACUUM ANALYZE');
  for (const [name, searchOf] of Object.entries(WITHIN_TARGET)) {
    expect.soft(await ratioOf(name, searchOf, { ids }), name).toBeLessThanOrEqual(MAX_RATIO);
  }
  const asEditor = await ratioOf('25%, for an editor', () => 'filter[size]=s&sort=-price', { ids, token: TOKEN });
  expect.soft(asEditor).toBeLessThanOrEqual(MAX_RATIO);
  for (const [name, searchOf] of Object.entries(OTHERS)) await ratioOf(name, searchOf, { ids, turns: 5 });
});

test('an import, against one that fills no index', { timeout: 3_600_000 }, async () => {
  const rows = Array.from(
    { length: IMPORTED_ROWS },
    (_, n) => `Sample ${n},${n % 100},m,C${n},yes,2030-01-31,Lot,Text`,
  );
  const file = ['title,price,size,code,isNew,due,tags,body', ...rows].join('\n');
  const seconds = { DISABLE: 0, ENABLE: 0 };
  for (const [turn, state] of ['DISABLE', 'ENABLE', 'ENABLE', 'DISABLE'].entries()) {
    const { into } = await portal.addSection(`Imported ${turn}`, { serviceId: 'test.goods' });
    for (const table of ['ContentLocale', 'ContentVersion']) {
      await query(portal.env.DATABASE_URL, `ALTER TABLE "${table}" ${state} TRIGGER USER`);
    }
    const started = performance.now();
    expect(await portal.import('goods.csv', file, '--into', into, '--publish')).toMatchObject({ code: 0 });
    seconds[state] += (performance.now() - started) / 2000;
  }
  const { DISABLE: without, ENABLE: indexed } = seconds;
  console.log(`import: ${without.toFixed(1)} s, then ${indexed.toFixed(1)} s: ${(indexed / without).toFixed(2)}×`);
});
