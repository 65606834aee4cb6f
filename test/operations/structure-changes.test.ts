// What a process works out from a change alone must equal what it would work out from nothing.
// PORTICO_TEST_SEED and PORTICO_TEST_STEPS choose another run.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { z } from 'zod';
import {
  ALL_USERS,
  collectReads,
  database,
  defineOperation,
  isPorticoError,
  portal as state,
  SYSTEM,
  tagsOf,
} from '@/lib/base/platform';
import { loadCatalog } from '@/lib/definitions/catalog';
import { operations, run } from '@/lib/entry/portal';
import { placesOf } from '@/lib/features/search/indexing/places';
import { itemIdsIn } from '@/lib/model/content';
import { announceStructure, loadStructure, ROOT_CHANNEL_ID, structureCache, WEBSITES } from '@/lib/model/structure';
import { detailsPageId, detailsPages, findPath, linksTo, parameterPages, PATTERN_PROPERTY } from '@/lib/model/urls';
import { refreshItemPaths } from '@/lib/model/urls/item-paths';
import { composePage } from '@/lib/rendering/render';
import { expiresPage } from '../support/expires';
import { useInProcessPortal } from '../support/in-process-portal';

const SEED = Number(process.env.PORTICO_TEST_SEED ?? 1);
const STEPS = Number(process.env.PORTICO_TEST_STEPS ?? 30);

const portal = useInProcessPortal();
const db = () => database().client;

class RolledBack extends Error {}

function write(handler) {
  const input = z.object({});
  const operation = defineOperation({ name: 'test', summary: '', permission: 'SYSTEM', kind: 'write', input, handler });
  return run(operation, {}, { actor: SYSTEM });
}

/** Returns what the handler returned. */
async function writeAndRollBack(handler) {
  let result;
  const failing = write(async (context) => {
    result = await handler(context);
    throw new RolledBack();
  });
  await failing.catch((error) => {
    if (!(error instanceof RolledBack)) throw error;
  });
  return result;
}

/** Runs work as a process that has these snapshots of the structure would. */
async function asProcess(snapshots, work) {
  const own = state().snapshots;
  state().snapshots = snapshots;
  try {
    return await work();
  } finally {
    state().snapshots = own;
  }
}

/** The structure, and all that a process keeps along with it. */
async function knowledge() {
  const structure = await loadStructure(db());
  const catalog = await loadCatalog();
  const { websites, channels, pages } = structure.rows;
  const visit = { db: db(), structure, website: websites[0], host: 'localhost' };
  const nodeIds = [...channels, ...pages].map(({ id }) => id);
  const details = detailsPages(structure, catalog);
  return {
    rows: structure.rows,
    details,
    storedDetails: await Promise.all([...details.keys()].map((id) => detailsPageId(visit, id))),
    links: await linksTo(visit, nodeIds, 'en_US'),
    parameters: parameterPages(structure, catalog).map(({ owner, properties }) => [owner, properties]),
    searched: placesOf(structure, catalog).pages,
  };
}

/** What recomputing every path and role still finds to change. */
function overlooked() {
  return writeAndRollBack(async (context) => {
    const change = { entity: 'channel', entityId: ROOT_CHANNEL_ID, name: '', action: 'updated', scopes: [WEBSITES] };
    const structure = await announceStructure(context, change);
    const instanceIds = structure.rows.serviceInstances.map(({ id }) => id);
    await refreshItemPaths(context, structure, await loadCatalog(), await itemIdsIn(context.db, instanceIds));
    return context.db.$queryRaw`
      SELECT entity, "entityId", action FROM "Change" WHERE write = txid_current() AND entity <> 'channel'`;
  });
}

/** Each returns an operation and its input. Many are refused, which must change nothing. */
function stepsOn({ channels, pages, serviceInstances, interfaceInstances }, trash, pick) {
  const name = () => pick(['Alpha', 'Beta', 'News', 'Admin', 'About']);
  const channelId = () => pick(channels.filter(({ parentId }) => parentId)).id;
  const pageId = () => pick(pages).id;
  const nodeId = () => pick([pageId, pageId, channelId, () => pick(serviceInstances).id])();
  const placement = () => ({
    serviceInstanceId: pick(serviceInstances.filter(({ serviceId }) => serviceId === 'lumis.service.news'))?.id,
    interfaceId: pick(['list', 'details']),
    holder: 'content',
  });
  const patterns = () => [pick(['${ancestralPath}/x/${wr.urlTitle}', '/${wr.urlTitle}'])];
  const entries = [{ principalId: ALL_USERS, allow: ['VIEW'] }];
  return [
    () => ['createChannel', { name: name(), parentId: channelId() }],
    () => ['updateChannel', { id: channelId(), name: name(), slug: null }],
    () => ['updateChannel', { id: channelId(), parentId: channelId() }],
    () => ['updateChannel', { id: channelId(), properties: { [PATTERN_PROPERTY]: patterns() } }],
    () => ['createPage', { name: name(), channelId: channelId(), interfaceInstances: [placement()] }],
    () => ['updatePage', { id: pageId(), name: name(), position: pick([0, 9]) }],
    () => ['updatePage', { id: pageId(), channelId: channelId() }],
    () => ['deletePage', { id: pageId() }],
    () => ['createInterfaceInstance', { ...placement(), pageId: pageId() }],
    () => ['deleteInterfaceInstance', { id: pick(interfaceInstances).id }],
    () => ['updateAccessList', { id: pageId(), inherits: pick([true, false]), entries }],
    () => ['copyNode', { id: nodeId(), name: name() }],
    () => ['trashSubtree', { id: nodeId() }],
    () => ['restoreFromTrash', { id: pick(trash)?.id }],
    () => ['simulatePattern', { id: channelId(), patterns: patterns() }],
  ];
}

test('a change to one page reads that row alone, and keeps the other paths that are cached', async () => {
  const { listPage } = await portal.addSection('Kept');
  const before = await knowledge();
  await portal.api('PATCH', `/pages/${listPage.id}`, { description: 'Changed' });
  const after = await knowledge();
  const reread = Object.values(after.rows)
    .flat()
    .filter((row) => !Object.values(before.rows).flat().includes(row));
  expect(reread).toMatchObject([{ id: listPage.id, description: 'Changed' }]);
  const cachedPaths = structureCache(await loadStructure(db()), db(), 'paths:en_US');
  await portal.api('PATCH', `/pages/${listPage.id}`, { description: 'Again' });
  const keptPaths = structureCache(await loadStructure(db()), db(), 'paths:en_US');
  expect([...cachedPaths.keys()].filter((id) => !keptPaths.has(id))).toEqual([listPage.id]);
});

test('rows that a write read before any revision stood for them go with its rollback', async () => {
  const [{ id, name }] = (await loadStructure(db())).rows.pages;
  const cold = {};
  await writeAndRollBack(async (context) => {
    await context.db.page.update({ where: { id }, data: { name: 'Never' } });
    await asProcess(cold, () => loadStructure(context.db));
  });
  const later = await asProcess({ written: cold.written }, () => loadStructure(db()));
  expect(later.page(id).name).toBe(name);
});

const rename = ({ id }, name) => portal.api('PATCH', `/channels/${id}`, { name });

/** The current one first. */
async function pathsOf({ id }) {
  const rows = await db().webPath.findMany({
    where: { resourceId: id },
    orderBy: [{ isCurrent: 'desc' }, { path: 'asc' }],
  });
  return rows.map(({ path }) => path);
}

test('a renamed channel moves its items at once: with their suffixes, around what is taken, and back', async () => {
  const { channel, into } = await portal.addSection('Notes');
  const first = await portal.publish('Twin', { into });
  const twin = await portal.publish('Twin', { into });
  const blocked = await portal.publish('Taken', { into });
  const draft = await portal.publish('Draft', { into, publish: false });
  const [{ id: websiteId }] = (await portal.api('GET', '/websites')).items;
  await run(operations.createRedirect, { websiteId, from: '/memos/taken', to: '/about' }, { actor: SYSTEM });
  const allPaths = () => Promise.all([first, twin, blocked, draft].map(pathsOf));

  await rename(channel, 'Memos');
  expect(await allPaths()).toEqual([
    ['/memos/twin', '/notes/twin'],
    ['/memos/twin-2', '/notes/twin-2'],
    ['/memos/taken-2', '/notes/taken'],
    ['/memos/draft'],
  ]);
  const answer = await run(composePage, { host: 'localhost', path: '/notes/twin-2', query: '' });
  expect(answer).toMatchObject({ location: '/memos/twin-2' });
  expect(await db().change.count({ where: { scopes: { has: `url:${twin.id}:en_US` } } })).toBe(1);

  await rename(channel, 'Notes');
  expect((await allPaths()).slice(0, 2)).toEqual([
    ['/notes/twin', '/memos/twin'],
    ['/notes/twin-2', '/memos/twin-2'],
  ]);
});

test('it expires the pages that link to its items or looked for one, and no others', async () => {
  const { channel: outer } = await portal.addSection('Outer');
  const { channel, into } = await portal.addSection('Guides', { parentId: outer.id, hidden: true });
  const item = await portal.publish('Trains', { into });
  const content = `<p><a href="/main.jsp?lumItemId=${item.id}">Trains</a></p>`;
  const linking = await portal.publish({ title: 'Linking', content });
  const unrelated = await portal.publish('Unrelated');
  const expires = (path, slug) =>
    expiresPage(portal, path, () => portal.api('PATCH', `/channels/${channel.id}`, { slug }));
  expect(await expires(linking.url, 'manuals')).toBe(true);
  expect(await expires(unrelated.url, 'books')).toBe(false);

  const { websites } = (await loadStructure(db())).rows;
  const { tags } = await collectReads(() => findPath(db(), websites[0].id, '/Outer/leaflets/trains'));
  const { position } = await db().change.findFirst({ orderBy: { position: 'desc' } });
  await portal.api('PATCH', `/channels/${channel.id}`, { slug: 'leaflets' });
  const changes = await db().change.findMany({ where: { position: { gt: position } } });
  expect(changes.flatMap(tagsOf).filter((tag) => tags.includes(tag))).toHaveLength(1);
});

test('after any writes, rollbacks and restores, a process knows what a new one would', async () => {
  const numbers = fc.sample(fc.noBias(fc.nat()), { seed: SEED, numRuns: STEPS * 12 });
  const pick = (choices) => choices[numbers.pop() % choices.length];
  const lagging = {};
  let done = 0;
  for (let step = 0; step < STEPS; step++) {
    const { rows } = await loadStructure(db());
    const trash = await db().trash.findMany({ orderBy: { deletedAt: 'asc' } });
    const [name, input] = pick(stepsOn(rows, trash, pick))();
    const perform = pick([write, write, write, writeAndRollBack]);
    try {
      await perform((context) => context.run(operations[name], input));
      done++;
    } catch (error) {
      if (!isPorticoError(error)) throw error;
    }
    const label = `seed ${SEED}, step ${step}: ${name} ${JSON.stringify(input)}`;
    const fresh = await asProcess({}, knowledge);
    expect(await knowledge(), label).toEqual(fresh);
    if (step % 4 === 0) expect(await asProcess(lagging, knowledge), label).toEqual(fresh);
    expect(await asProcess({}, overlooked), label).toEqual([]);
  }
  expect(done).toBeGreaterThan(STEPS / 2);
});
