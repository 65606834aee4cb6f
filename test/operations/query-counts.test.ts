import pg from 'pg';
import { expect, test, vi } from 'vitest';
import { ADMINISTRATORS, SYSTEM } from '@/lib/base/platform';
import { operations, run } from '@/lib/entry/portal';
import { composePage } from '@/lib/rendering/render';
import { useDatabase } from '../support/fixtures';

useDatabase();

const compose = (path) => run(composePage, { host: 'localhost', path, query: '' });

/**
 * The catalog looks for changes once a second, whatever is asked. Prisma joins that look-up with any other of a state
 * in the same tick, and such a query still counts.
 */
function countQueries(sent) {
  const keysOf = ({ values = [] }) =>
    values.filter((value) => typeof value === 'string' && Number.isNaN(Number(value)));
  return sent.mock.calls.filter(([query]) => keysOf(query).join() !== 'definitionsRevision').length;
}

async function queriesFor(path) {
  await compose(path);
  const sent = vi.spyOn(pg.Client.prototype, 'query');
  expect((await compose(path)).status).toBe(200);
  const count = countQueries(sent);
  sent.mockRestore();
  return count;
}

/** A composed page that holds only an HTML content. */
async function addText(name, channelId) {
  const asSystem = (operation, input) => run(operation, input, { actor: SYSTEM });
  const serviceId = 'lumis.service.htmlcontent';
  const { id } = await asSystem(operations.createServiceInstance, { name, serviceId, channelId });
  await asSystem(operations.createContent, { id, fields: { title: name, content: '<p>Words</p>' }, publish: true });
  const interfaceInstances = [{ serviceInstanceId: id, interfaceId: 'content', holder: 'content' }];
  await asSystem(operations.createPage, { name, channelId, interfaceInstances });
}

test('with nothing shared, the main pages take so many queries, however many items there are', async () => {
  const news = (await run(operations.listServiceInstances, {}, { actor: SYSTEM })).items.find(
    ({ name }) => name === 'News',
  );
  const publish = (title) =>
    run(operations.createContent, { id: news.id, fields: { title }, publish: true }, { actor: SYSTEM });
  const { items: channels } = await run(operations.listChannels, {}, { actor: SYSTEM });
  await addText('Text', channels.find(({ name }) => name === 'Events').id);
  async function counts() {
    for (let number = 0; number < 12; number++) await publish('Item');
    const found = {};
    for (const path of ['/', '/news', '/news/item', '/events/text', '/about']) found[path] = await queriesFor(path);
    return found;
  }
  const pinned = { '/': 22, '/news': 13, '/news/item': 11, '/events/text': 10, '/about': 18 };
  expect([await counts(), await counts()]).toEqual([pinned, pinned]);
});

test('an article takes no more queries for more embeds', async () => {
  const { items } = await run(operations.listServiceInstances, {}, { actor: SYSTEM });
  const { id } = items.find(({ name }) => name === 'News');
  const counts = [];
  for (const length of [2, 40]) {
    const urls = Array.from({ length }, (_, index) => `https://${index % 2 ? 'vimeo.com' : 'example.org'}/${index}`);
    const content = urls.map((url) => `<div data-block="embed" data-fields='{"url":"${url}"}'></div>`).join('');
    const input = { id, fields: { title: `Embeds ${length}`, content }, publish: true };
    const { url } = await run(operations.createContent, input, { actor: SYSTEM });
    counts.push(await queriesFor(url));
  }
  expect(counts[1]).toBe(counts[0]);
});

test('`include` adds one query for each level, however many items it names', async () => {
  const asSystem = (operation, input) => run(operation, input, { actor: SYSTEM });
  const [{ rootChannelId: channelId }] = (await asSystem(operations.listWebsites, {})).items;
  const serviceId = 'lumis.service.categorization';
  const { id } = await asSystem(operations.createServiceInstance, { name: 'Kinds', serviceId, channelId });
  let parentTermContentId;
  for (let number = 0; number < 12; number++) {
    const fields = { name: `Kind ${number}`, parentTermContentId };
    parentTermContentId = (await asSystem(operations.createContent, { id, fields, publish: true })).id;
  }
  async function queriesWith(limit, depth) {
    const include = Array(depth).fill('parentTermContentId').join('.');
    const sent = vi.spyOn(pg.Client.prototype, 'query');
    await run(operations.listContents, { id, limit, include });
    const count = countQueries(sent);
    sent.mockRestore();
    return count;
  }
  await queriesWith(1, 0);
  for (const limit of [1, 10]) {
    const plain = await queriesWith(limit, 0);
    expect([await queriesWith(limit, 1), await queriesWith(limit, 3)]).toEqual([plain + 1, plain + 3]);
  }
});

test('a menu takes no more queries for more entries', async () => {
  const asSystem = (operation, input) => run(operation, input, { actor: SYSTEM });
  const [website] = (await asSystem(operations.listWebsites, {})).items;
  const { items } = await asSystem(operations.listServiceInstances, {});
  const header = [];
  const counts = [];
  for (let round = 0; round < 3; round++) {
    for (const { id } of items.filter(({ name }) => ['News', 'Pages'].includes(name))) {
      const item = await asSystem(operations.createContent, { id, fields: { title: 'Entry' }, publish: true });
      header.push({ targetId: item.id, children: [{ targetId: website.rootChannelId }] });
    }
    await asSystem(operations.updateMenus, { id: website.id, header });
    counts.push(await queriesFor('/news'));
  }
  expect(counts).toEqual([counts[0], counts[0], counts[0]]);
});

test('the admin’s home screen takes no more queries for more drafts and dates', async () => {
  const { id: userId } = await run(
    operations.createUser,
    { login: 'lead', name: 'Lead', groupIds: [ADMINISTRATORS] },
    { actor: SYSTEM },
  );
  const actor = { kind: 'user', id: userId, login: 'lead', name: 'Lead', principalIds: [userId, ADMINISTRATORS] };
  const act = (operation, input = {}) => run(operation, input, { actor });
  const { id } = (await act(operations.listServiceInstances)).items.find(({ name }) => name === 'News');
  const [{ id: websiteId }] = (await act(operations.listWebsites)).items;
  const counts = [];
  for (const title of ['One', 'Two']) {
    const submitted = await act(operations.createContent, { id, fields: { title }, transition: 'submit' });
    await act(operations.updateContent, { id: submitted.id, version: 1, transition: 'reject' });
    await act(operations.createContent, {
      id,
      fields: { title },
      publishStartDate: '2090-01-01T10:00:00Z',
      publish: true,
    });
    const sent = vi.spyOn(pg.Client.prototype, 'query');
    await act(operations.listInbox);
    await act(operations.describeOverview, { websiteId });
    await act(operations.describeChecklist, { websiteId });
    counts.push(countQueries(sent));
    sent.mockRestore();
  }
  expect(counts[1]).toBe(counts[0]);
});
