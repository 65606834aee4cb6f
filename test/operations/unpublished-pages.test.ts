import { beforeAll, expect, test } from 'vitest';
import { database } from '@/lib/base/platform';
import { run } from '@/lib/entry/portal';
import { actorForToken } from '@/lib/model/access';
import { allControls } from '@/lib/rendering/doui';
import { composePage, locateById, readSiteFile } from '@/lib/rendering/render';
import { useInProcessPortal } from '../support/in-process-portal';
import { find, indexed } from '../support/search-contract';
import { ship } from '../support/transfers';

const portal = useInProcessPortal();
const host = 'localhost';
let rootId;
let manager;
let reader;

beforeAll(async () => {
  rootId = (await portal.api('GET', '/websites')).items[0].rootChannelId;
  manager = await portal.addUser('manager');
  reader = await portal.addUser('reader');
});

async function visit(path, person) {
  const actor = person && (await actorForToken(database().client, person.token));
  return run(composePage, { host, path, query: '' }, { actor });
}
const statusOf = async (path, person) => (await visit(path, person)).status;

async function placesThatList(name, path) {
  await indexed(portal);
  const { interfaces } = await visit('/');
  const menus = interfaces.flatMap(({ controls }) => allControls(controls)).filter(({ view }) => view?.kind === 'menu');
  const { body: sitemap } = await run(readSiteFile, { host, path: '/sitemap.xml' });
  const { titles } = await find(portal, name);
  return {
    menu: JSON.stringify(menus).includes(name),
    sitemap: sitemap.includes(`${path}<`),
    search: titles.includes(name),
  };
}

const addPage = (name, more) => portal.api('POST', '/pages', { name, channelId: rootId, isPublished: false, ...more });

async function publishDraft({ id }) {
  const { version } = await portal.api('GET', `/pages/${id}/draft`);
  return portal.api('POST', `/pages/${id}/draft/publish`, { version });
}

test('a page that starts unpublished is only its managers’, until its draft is published', async () => {
  const page = await addPage('Merger');
  await portal.allow(page, { [manager.id]: 'MANAGE_CHANNEL' });
  expect([await statusOf('/merger'), await statusOf('/merger', reader)]).toEqual([404, 404]);
  expect(await run(locateById, { host, lumPageId: page.id })).toEqual({});
  expect(await placesThatList('Merger', '/merger')).toEqual({ menu: false, sitemap: false, search: false });
  expect(await visit('/merger', manager)).toMatchObject({
    status: 200,
    previewNotice: expect.stringContaining('not published'),
  });
  const { items } = await portal.api('GET', `/tree?parentId=${rootId}`);
  expect(items.find(({ id }) => id === page.id)).toMatchObject({ isUnpublished: true, isRestricted: false });

  expect(await publishDraft(page)).toMatchObject({ isPublished: true });
  expect(await statusOf('/merger')).toBe(200);
  expect(await placesThatList('Merger', '/merger')).toEqual({ menu: true, sitemap: true, search: true });
});

test('a program’s page and copy are published, unless it says otherwise', async () => {
  const page = await portal.api('POST', '/pages', { name: 'Plain', channelId: rootId });
  await portal.api('POST', `/tree/${page.id}/copy`, { name: 'Twin' });
  await portal.api('POST', `/tree/${page.id}/copy`, { name: 'Waiting', isPublished: false });
  expect([await statusOf('/plain'), await statusOf('/twin'), await statusOf('/waiting')]).toEqual([200, 200, 404]);
});

test('an unpublished page takes nothing from what is live: no home page, items or former URL', async () => {
  const { channel, into } = await portal.addSection('Harbour works');
  const renamed = await portal.api('POST', '/pages', { name: 'Old name', channelId: channel.id });
  await portal.api('PATCH', `/pages/${renamed.id}`, { name: 'New name' });
  const first = await addPage('Old name', { channelId: channel.id, position: -1 });
  expect((await visit('/harbour-works')).meta.title).toContain('Harbour works');
  expect(await visit('/harbour-works/old-name')).toMatchObject({ location: '/harbour-works/new-name' });
  await portal.api('PATCH', `/pages/${first.id}`, { name: 'Working title', position: 9 });
  await portal.api('PATCH', `/pages/${first.id}`, { name: 'Final title' });
  await publishDraft(first);
  expect(await statusOf('/harbour-works/working-title')).toBe(404);

  const other = await portal.api('POST', '/service-instances', {
    name: 'Other',
    serviceId: 'lumis.service.news',
    channelId: channel.id,
  });
  const details = await addPage('Item', {
    channelId: channel.id,
    interfaceInstances: [{ serviceInstanceId: other.id, interfaceId: 'details', holder: 'content' }],
  });
  const item = await portal.publish('Dredging', { into: other.id });
  expect([item.url, (await portal.publish('Piling', { into })).url]).toEqual([null, '/harbour-works/piling']);
  await publishDraft(details);
  expect(await statusOf('/harbour-works/dredging')).toBe(200);
});

test('the pages of a copied channel wait, also after an export and an import, and are published together', async () => {
  const { channel } = await portal.addSection('Regatta');
  const copy = await portal.api('POST', `/tree/${channel.id}/copy`, { name: 'Next regatta', isPublished: false });
  await portal.api('PATCH', `/channels/${copy.id}`, { hidden: false });
  expect(await statusOf('/next-regatta')).toBe(404);
  expect(await placesThatList('Next regatta', '/next-regatta')).toEqual({ menu: false, sitemap: false, search: false });

  const importIt = await ship(portal, portal, copy);
  const { isUnpublished, unpublishedPages } = await portal.api('GET', `/tree/${copy.id}`);
  expect([isUnpublished, unpublishedPages.length]).toEqual([true, 2]);
  const pageIds = unpublishedPages.map(({ id }) => id);
  const outside = await portal.call('POST', `/tree/${channel.id}/publish`, { pageIds });
  expect(outside.body.error.code).toBe('page_not_below');
  await portal.api('POST', `/tree/${copy.id}/publish`, { pageIds });
  expect(await statusOf('/next-regatta')).toBe(200);
  await importIt();
  expect(await statusOf('/next-regatta')).toBe(404);
});

test('a page with a draft is published only with that draft', async () => {
  const page = await addPage('Half built');
  const { version } = await portal.api('GET', `/pages/${page.id}/draft`);
  await portal.api('PATCH', `/pages/${page.id}/draft`, { version, templateId: null });
  const { body } = await portal.call('POST', `/tree/${page.id}/publish`, { pageIds: [page.id] });
  expect([body.error.code, await statusOf('/half-built')]).toEqual(['page_has_draft', 404]);
});
