import pg from 'pg';
import { afterAll, beforeAll, expect, test, vi } from 'vitest';
import { pageScope } from '@/lib/base/expressions';
import {
  ALL_USERS,
  collectReads,
  database,
  GUEST,
  newId,
  portal,
  Prisma,
  queryPrepared,
  recordLifetime,
  recordPageRead,
  recordRead,
  recordViewerRead,
  REGISTERED_USERS,
  shareResult,
  SYSTEM,
  writeTransaction,
} from '@/lib/base/platform';
import { operations, run } from '@/lib/entry/portal';
import { asAudienceMember, audienceOf } from '@/lib/model/access';
import { startPageCache, stopPageCache } from '@/lib/rendering/cache';
import { composePage } from '@/lib/rendering/render';
import { runStyle } from '@/lib/rendering/styles';
import { useDatabase } from '../support/fixtures';

useDatabase();

const asSystem = (operation, input = {}) => run(operation, input, { actor: SYSTEM });
const named = async (operation, name) => (await asSystem(operation)).items.find((item) => item.name === name);
const publish = (id, title) => asSystem(operations.createContent, { id, fields: { title }, publish: true });

let website;
let news;
beforeAll(async () => {
  await startPageCache();
  [website] = (await asSystem(operations.listWebsites)).items;
  news = await named(operations.listServiceInstances, 'News');
  for (let number = 0; number < 11; number++) await publish(news.id, `Item ${number}`);
});
afterAll(stopPageCache);

const guest = () => GUEST;

function member() {
  const id = newId();
  const user = { kind: 'user', id, login: 'reader', name: 'Reader', principalIds: [id, REGISTERED_USERS, ALL_USERS] };
  return asAudienceMember(user, audienceOf(user, new Set([REGISTERED_USERS, ALL_USERS])));
}

async function compose(path, actor = GUEST) {
  const address = { host: 'localhost', path, query: '' };
  const { result, tags } = await collectReads(() => run(composePage, address, { actor }));
  return { page: JSON.stringify(result), tags: tags.sort() };
}

async function composeAlone(path, actor) {
  const { sharedResults } = portal();
  portal().sharedResults = undefined;
  const composed = await compose(path, actor);
  portal().sharedResults = sharedResults;
  return composed;
}

test('a page is the same, and has the same tags, with what other pages have read', async () => {
  const pages = await named(operations.listServiceInstances, 'Pages');
  const footer = await named(operations.listServiceInstances, 'Footer');
  const [text] = (await asSystem(operations.listContents, { id: footer.id })).items;
  const entry = await publish(pages.id, 'Entry');
  const linked = await publish(news.id, 'Linked');
  const edit = ({ id, version }, fields) => asSystem(operations.updateContent, { id, version, fields, publish: true });
  const link = `<p><a href="/main.jsp?lumItemId=${linked.id}">Read on</a></p>`;
  const forMembers = {
    id: news.channelId,
    inherits: false,
    entries: [{ principalId: REGISTERED_USERS, allow: ['VIEW'] }],
  };
  const alert = { websiteId: website.id, texts: { en_US: 'Closed today' }, publish: true };
  const snippet = {
    channelId: website.rootChannelId,
    title: 'Mark',
    html: '<i>Marked</i>',
    purpose: 'necessary',
    publish: true,
  };
  const changes = [
    () => edit(entry, { title: 'Renamed entry' }),
    () => edit(text, { content: link }),
    () => asSystem(operations.updateMenus, { id: website.id, footer: [{ targetId: linked.id, children: [] }] }),
    () => edit(linked, { title: 'Moved on' }),
    () => publish(news.id, 'One more'),
    () => asSystem(operations.createAlert, alert),
    () => asSystem(operations.createAlert, { ...alert, texts: { en_US: 'Open tomorrow' } }),
    () => asSystem(operations.createSnippet, snippet),
    () => asSystem(operations.updatePrivacy, { id: website.id, isOn: true }),
    () => asSystem(operations.updateAppearance, { id: website.id, preset: 'council', publish: true }),
    () => asSystem(operations.updateAppearance, { id: website.id, preset: 'intranet', publish: true }),
    () => asSystem(operations.updateAccessList, forMembers),
  ];
  const seen = new Set([(await compose('/')).page]);
  for (const change of changes) {
    await change();
    for (const path of ['/about', '/news', '/']) {
      for (const visitor of [member, guest]) {
        expect(await compose(path, visitor()), `${path} after ${change}`).toEqual(await composeAlone(path, visitor()));
      }
    }
    seen.add((await compose('/')).page);
  }
  expect(seen.size).toBe(changes.length + 1);
  await asSystem(operations.updateAccessList, { id: news.channelId, inherits: true, entries: [] });
});

test('a page takes only the queries for what is its own', async () => {
  async function queriesFor(path, actor) {
    const sent = vi.spyOn(pg.Client.prototype, 'query');
    await compose(path, actor);
    const isBackground = ([{ text, values = [] }]) => text?.includes('"Change"') || values[0] === 'definitionsRevision';
    const count = sent.mock.calls.filter((call) => !isBackground(call)).length;
    sent.mockRestore();
    return count;
  }
  for (const [number, visitor] of [guest, member].entries()) {
    for (const path of ['/news/item-0', '/news', '/about']) await compose(path, visitor());
    const counts = [
      await queriesFor(`/news/item-${number + 1}`, visitor()),
      await queriesFor('/news', visitor()),
      await queriesFor('/about', visitor()),
    ];
    expect(counts).toEqual([5, 5, 5]);
  }
});

/** How often a read runs for two renders. */
async function readsOfTwo(read, { between = () => undefined, db = database().client } = {}) {
  const key = [newId()];
  const counted = vi.fn(async () => read());
  await collectReads(() => shareResult(db, key, counted));
  await between();
  await collectReads(() => shareResult(db, key, counted));
  return counted.mock.calls.length;
}

test('nothing is shared that is a person’s or a page’s, is good only for a time, or was read in a write', async () => {
  expect(await readsOfTwo(() => recordRead('content', 'any'))).toBe(1);
  for (const read of [recordViewerRead, recordPageRead, () => recordLifetime(60)]) {
    expect(await readsOfTwo(read)).toBe(2);
  }
  expect(await writeTransaction((db) => readsOfTwo(() => 1, { db }), 'nothing')).toBe(2);
});

test('a result that a change has overtaken is not shared', async () => {
  async function overtaken() {
    recordRead('channel', news.channelId);
    await asSystem(operations.updateChannel, { id: news.channelId, description: newId() });
  }
  expect(await readsOfTwo(overtaken)).toBe(2);
});

test('expiring a website reads everything anew, and expiring a channel only what is of its instances', async () => {
  const expiring = (id) => ({ between: () => asSystem(operations.expireCache, { id }) });
  expect(await readsOfTwo(() => 1, expiring(news.channelId))).toBe(1);
  expect(await readsOfTwo(() => recordRead('serviceInstance', news.id), expiring(news.channelId))).toBe(2);
  expect(await readsOfTwo(() => 1, expiring(website.rootChannelId))).toBe(2);
  expect(await readsOfTwo(() => 1, expiring(undefined))).toBe(2);
});

test('each reader gets a copy of its own', async () => {
  const key = [newId()];
  const read = () => collectReads(() => shareResult(database().client, key, async () => ['stored']));
  for (let round = 0; round < 2; round++) (await read()).result.push('changed');
  expect((await read()).result).toEqual(['stored']);
});

test('a style’s output is shared with each page’s own expressions, unless it is by chance', async () => {
  async function outputOf(script, title) {
    const files = new Map([['a.js', Buffer.from(script)]]);
    const scope = pageScope({
      parameters: new URLSearchParams(),
      title,
      insertions: [],
      localize: String,
      url: String,
    });
    return (await collectReads(() => runStyle(files, 'a.js', '<r/>', scope))).result;
  }
  const titled = '${pageWebResource.pageWebResourceData.simpleTitle}';
  expect([await outputOf(titled, 'One'), await outputOf(titled, 'Two')]).toEqual(['One', 'Two']);
  const random = '<%= Math.random() %>';
  expect(await outputOf(random, '')).not.toBe(await outputOf(random, ''));
});

test('a prepared statement outlasts a change to its table', async () => {
  const db = database().client;
  const read = () => queryPrepared(db, Prisma.sql`SELECT * FROM sample WHERE id = ${1}`);
  await db.$executeRaw`CREATE TABLE sample AS SELECT 1 AS id`;
  // As many at once as the pool has connections, so that each has prepared it.
  await Promise.all(Array.from({ length: 10 }, read));
  const { rows } = await database().pool.query("SELECT FROM pg_prepared_statements WHERE statement LIKE '% sample %'");
  expect(rows).toHaveLength(1);
  await db.$executeRaw`ALTER TABLE sample ADD name text DEFAULT 'added'`;
  expect(await read()).toEqual([{ id: 1, name: 'added' }]);
});
