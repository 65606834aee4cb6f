import { beforeAll, describe, expect, test } from 'vitest';
import { importContents } from '@/lib/administration/transfer';
import { database, REGISTERED_USERS, SYSTEM } from '@/lib/base/platform';
import { arrivalOf } from '@/lib/base/routing';
import { loadCatalog } from '@/lib/definitions/catalog';
import { operations, run } from '@/lib/entry/portal';
import { advanceIndex } from '@/lib/features/search';
import { actorForToken } from '@/lib/model/access';
import { hasLocks } from '@/lib/model/content';
import { allControls, exportCsv, getData, renderAdminScreen, submitForm } from '@/lib/rendering/doui';
import { findLanguageHome } from '@/lib/rendering/render';
import { compose } from '../support/blocks';
import { expiresPage } from '../support/expires';
import { openForm } from '../support/form-tab';
import { photo } from '../support/images';
import { useInProcessPortal } from '../support/in-process-portal';
import { TOKEN } from '../support/portal-client';
import { STORIES } from '../support/service-files';
import { addStaff } from '../support/staff';
import { ship } from '../support/transfers';

const portal = useInProcessPortal({}, STORIES);
const people = {};
let stories;

beforeAll(async () => {
  const staff = { ...(await addStaff(portal)), admin: { token: TOKEN } };
  for (const [name, { token }] of Object.entries(staff)) people[name] = await actorForToken(database().client, token);
  stories = await portal.addSection('Stories', { serviceId: 'test.stories' });
});

const add = (fields, more) => portal.publish(fields, { into: stories.into, ...more });
const read = ({ id }) => portal.api('GET', `/contents/${id}`);
const viewsOf = (interfaces) => interfaces.flatMap(({ controls }) => allControls(controls)).map(({ view }) => view);

/** As a browser does, it reports that it is there. */
async function openTab(name, item) {
  const tab = await openForm(people[name], stories.into, item);
  const { lock } = await tab.report('stay');
  return { ...tab, lock };
}

describe('lock', () => {
  const holderFor = async (tab) => (await tab.report('stay')).lock.holder?.name;
  const age = (item, data) => database().client.autosave.updateMany({ where: { contentId: item.id }, data });

  test('no built-in service locks, or limits its versions', async () => {
    const { services, origins } = await loadCatalog();
    const builtIn = [...services.values()].filter(({ id }) => origins.get(id) === 'builtIn');
    const sources = builtIn.flatMap((service) => service.sources);
    expect(sources.filter((source) => hasLocks(source) || source.maxVersions)).toEqual([]);
  });

  test('keeps other people’s screens from changing the item, and neither REST nor a second tab', async () => {
    const item = await add('Held');
    await openTab('author', item);
    const other = await openTab('editor', item);
    expect(other.keeping.lock).toMatchObject({ holder: { name: 'author' }, canTakeOver: true });
    const refused = await other.save('publish', { title: 'Not yet' });
    expect(refused.values.title).toBe('Not yet');

    const list = { serviceInstanceId: stories.into, interfaceId: 'administration', query: '' };
    const caller = { actor: people.editor };
    const { rendered } = await run(renderAdminScreen, list, caller);
    const { rows } = viewsOf([rendered]).find((view) => view?.kind === 'adminList');
    expect(rows.find(({ id }) => id === item.id).lock.name).toBe('author');
    const values = { lumItemIds: [item.id], lumTransition: ['lum.archive'] };
    const screen = { ...caller, isFromScreen: true };
    for (const attempt of [
      () => run(submitForm, { ...list, actionId: 'delete', values }, caller),
      () => run(submitForm, { ...list, actionId: 'lumMove', values }, caller),
      () => run(operations.deleteContent, { id: item.id }, screen),
      () => run(operations.restoreVersion, { id: item.id, version: 1, restore: 1 }, screen),
    ]) {
      await expect(attempt()).rejects.toThrow('author is editing this now');
    }
    expect(await read(item)).toMatchObject({ version: 1 });

    await portal.edit(item, { fields: { summary: 'By a program' } });
    const second = await openTab('author', item);
    expect(second.lock).toMatchObject({ isOwn: true, holder: undefined });
    await second.save('', { title: 'Held on' });
    expect((await read(item)).fields).toMatchObject({ title: 'Held on', summary: 'By a program' });
  });

  test('is taken over by someone who may publish, and the first keeps what they typed', async () => {
    const item = await add('Wanted');
    const first = await openTab('author', item);
    await first.type({ summary: 'Typed first' });
    const second = await openTab('editor', item);
    expect((await second.report('takeOver')).lock.isOwn).toBe(true);
    expect(await holderFor(first)).toBe('editor');
    await expect(first.report('takeOver')).rejects.toMatchObject({ statusCode: 403 });
    const { items } = await portal.api('GET', `/audit?entityId=${item.id}&action=takenOver`);
    expect(items).toMatchObject([{ actor: 'editor', name: 'Wanted' }]);

    await second.save('publish', { title: 'Taken' });
    expect(await holderFor(first)).toBeUndefined();
    await first.save('');
    expect((await read(item)).fields).toMatchObject({ title: 'Taken', summary: 'Typed first' });
  });

  test('lasts through a draft, and ends with the tab, with its silence and with its idleness', async () => {
    const item = await add('Ending');
    const first = await openTab('author', item);
    const waiting = await openTab('editor', item);
    await first.save('');
    expect(await holderFor(waiting)).toBe('author');
    const reopened = await openTab('author', item);
    await reopened.report('leave');
    expect((await waiting.report('stay')).lock).toMatchObject({ isOwn: false, holder: undefined });

    const silent = await openTab('author', item);
    await age(item, { seenAt: new Date(Date.now() - 80_000) });
    expect((await waiting.type({ title: 'Mine now' })).lock.isOwn).toBe(true);
    expect(await holderFor(silent)).toBe('editor');
    await age(item, { lockedUntil: new Date(Date.now() - 1) });
    expect((await waiting.report('keep')).lock.isOwn).toBe(false);
    expect(await holderFor(silent)).toBeUndefined();
  });

  test('goes to one of two who open the item at once', async () => {
    const item = await add('Raced');
    const tabs = await Promise.all(['author', 'editor'].map((name) => openTab(name, item)));
    expect(tabs.filter(({ lock }) => lock.isOwn)).toHaveLength(1);
  });
});

describe('maxVersions', () => {
  const kept = async ({ id }) => {
    const { items, total } = await portal.api('GET', `/contents/${id}/versions`);
    expect(total).toBe(items.length);
    return items.map(({ version }) => version);
  };
  async function saveTimes(item, times, patch) {
    for (let count = 0; count < times; count++) {
      await portal.edit(await read(item), { fields: { summary: `Save ${count}` }, ...patch });
    }
  }

  test('keeps the newest, the first and the published one, and lets go of the others’ files', async () => {
    const item = await add('Pruned');
    const file = await portal.upload('pruned.jpg', await photo('teal', 20, 20));
    await saveTimes(item, 1, { fields: { photo: file.id } });
    await saveTimes(item, 1, { fields: { photo: null }, publish: true });
    await saveTimes(item, 4);
    expect(await kept(item)).toEqual([7, 6, 3, 1]);
    expect(await database().client.fileUse.count({ where: { contentId: item.id } })).toBe(0);
    expect(await portal.api('GET', `/contents/${item.id}/diff?to=6`)).toMatchObject({ from: 3 });
    await saveTimes(item, 1, { publishToPrincipals: [people.author.id], publish: true });
    expect(await kept(item)).toEqual([8, 7, 1]);
  });

  test('keeps what an open form needs, and what was stored without the limit', async () => {
    const item = await add('Needed', { publish: false });
    await saveTimes(item, 1);
    // As the migration leaves the versions of earlier releases.
    await database().client.contentVersion.updateMany({ where: { contentId: item.id }, data: { isPrunable: null } });
    await saveTimes(item, 1);
    const tab = await openTab('author', item);
    await saveTimes(item, 4);
    expect(await kept(item)).toEqual([7, 6, 3, 2, 1]);
    await tab.save('', { title: 'Merged' });
    expect((await read(item)).fields).toMatchObject({ title: 'Merged', summary: 'Save 3' });
    await saveTimes(item, 1);
    expect(await kept(item)).toEqual([9, 8, 2, 1]);
  });

  test('leaves an import its undo', async () => {
    const item = await add('Imported', { publish: false });
    await saveTimes(item, 2);
    const bytes = Buffer.from(`id,title\n${item.id},Overwritten\n`);
    await run(importContents, { bytes, format: 'csv', into: stories.into }, { actor: SYSTEM });
    await portal.api('POST', '/imports/last/undo', {});
    expect(await kept(item)).toEqual([3, 2, 1]);
  });
});

describe('related items and categories', () => {
  const terms = {};
  let tree;
  let filed;
  let article;
  let draft;

  const addTree = (name, { id }) =>
    portal.api('POST', '/service-instances', { name, serviceId: 'lumis.service.categorization', channelId: id });
  const detailsOf = async (path) => {
    const { interfaces } = await compose(portal, path);
    const own = interfaces.filter(({ interfaceId }) => interfaceId === 'test.stories.details');
    return viewsOf(own).find((view) => view?.kind === 'details').rows[0];
  };
  const choices = async (fieldId, q, more) => {
    const input = { id: stories.into, sourceId: 'story', fieldId, locale: 'en_US', q, ...more };
    return (await run(operations.searchChoices, input, { actor: people.author })).items;
  };

  beforeAll(async () => {
    tree = await addTree('Subjects', stories.channel);
    for (const [name, parent] of [['Science'], ['Physics', 'Science'], ['Optics', 'Physics'], ['Arts']]) {
      terms[name] = await portal.publish({ name, parentTermContentId: terms[parent]?.id }, { into: tree.id });
    }
    article = await portal.publish('Lenses of the lighthouse');
    draft = await portal.publish('Lenses to come', { publish: false });
    filed = await add({ title: 'Prisms', association: [draft.id, article.id], categorization: [terms.Optics.id] });
    await add({ title: 'Murals', categorization: [terms.Arts.id] });
  });

  test('a page shows those that the visitor may see, and follows them', async () => {
    expect((await detailsOf('/stories/prisms')).items).toMatchObject({
      association: [{ title: 'Lenses of the lighthouse', href: '/news/lenses-of-the-lighthouse' }],
      categorization: [{ title: 'Optics', href: expect.stringContaining(`/stories?category=${terms.Optics.id}`) }],
    });
    expect(await expiresPage(portal, '/stories/prisms', () => portal.edit(draft, { publish: true }))).toBe(true);
    expect((await detailsOf('/stories/prisms')).values.association).toBe('Lenses to come, Lenses of the lighthouse');
    await portal.api('DELETE', `/contents/${draft.id}`);
    expect((await portal.api('GET', `/contents/${article.id}/uses`)).items).toMatchObject([{ title: 'Prisms' }]);
  });

  test('a related document leads to its file', async () => {
    const file = await portal.upload('plan.jpg', await photo('teal', 20, 20), { publish: true });
    await add({ title: 'With a plan', association: [file.id] });
    expect((await detailsOf('/stories/with-a-plan')).items.association[0].href).toMatch(/^\/lumis\/files\//);
    await add({ title: 'Plain' });
  });

  test('a style gets them', async () => {
    const interfaceInstances = [{ serviceInstanceId: stories.into, interfaceId: 'styled', holder: 'content' }];
    interfaceInstances[0].properties = { 'default.doui_maxRows': ['50'] };
    await portal.api('POST', '/pages', { name: 'Styled', channelId: stories.channel.id, interfaceInstances });
    const { interfaces } = await compose(portal, '/stories/styled');
    const html = interfaces.find(({ interfaceId }) => interfaceId.endsWith('styled')).html.replace(/\s+/g, ' ');
    expect(html).toContain('Prisms under Optics, see Lenses of the lighthouse at /news/lenses-of-the-lighthouse');
    expect(html).toContain('Plain under nothing, see nothing');
  });

  test('the picker finds them, and the form saves their order', async () => {
    expect(await choices('association', 'LIGHTHOUSE lenses')).toMatchObject([{ id: article.id, isLive: true }]);
    expect(await choices('association', 'lenses', { exceptIds: [article.id] })).toEqual([]);
    expect(await choices('association', 'optics')).toEqual([]);
    const paths = (await choices('categorization', 'science')).map(({ name }) => name);
    expect(paths).toEqual(expect.arrayContaining(['Science', 'Science › Physics', 'Science › Physics › Optics']));

    const item = await add({ title: 'Ordered', association: [article.id] });
    const tab = await openTab('editor', item);
    await tab.save('publish', { association: JSON.stringify([filed.id, article.id, filed.id]) });
    expect((await read(item)).fields.association).toEqual([filed.id, article.id]);
    expect(JSON.stringify(await portal.api('GET', `/contents/${item.id}/diff`))).toContain('Prisms');
  });

  test('refuses another website’s item, what is no category, and a circle of categories', async () => {
    const root = await portal.api('POST', '/channels', { name: 'Elsewhere' });
    const outside = await addTree('Outside', root);
    const foreign = await portal.publish({ name: 'Foreign' }, { into: outside.id });
    await expect(add({ title: 'x', association: [foreign.id] })).rejects.toThrow('association.0');
    await expect(add({ title: 'x', categorization: [foreign.id] })).rejects.toThrow('categorization.0');
    await expect(add({ title: 'x', categorization: [article.id] })).rejects.toThrow('categorization.0');
    const circle = { fields: { parentTermContentId: terms.Optics.id } };
    await expect(portal.edit(terms.Science, circle)).rejects.toThrow('below itself');

    const { into } = await portal.addSection('Dependent', { serviceId: 'test.stories' });
    await portal.api('PATCH', `/service-instances/${into}`, { properties: { categorization_repository: outside.id } });
    expect(await choices('categorization', '', { id: into })).toMatchObject([{ name: 'Foreign' }]);
    await portal.publish({ title: 'Filed outside', categorization: [foreign.id] }, { into });
  });

  test('a list and the search find an item under the categories above its own', async () => {
    await portal.api('PATCH', `/service-instances/${stories.into}`, { restName: 'stories' });
    const titlesUnder = async (id) => {
      const { rows } = await run(getData, { restName: 'stories', interfaceId: 'list', query: `category=${id}` });
      return rows.map(({ values }) => values.title);
    };
    expect(await titlesUnder(terms.Science.id)).toEqual(['Prisms']);
    expect(await titlesUnder(terms.Arts.id)).toEqual(['Murals']);
    expect(await titlesUnder('junk')).toEqual([]);
    await portal.publish({ name: 'Unused' }, { into: tree.id });
    const { inputs } = viewsOf((await compose(portal, '/stories')).interfaces).find((view) => view?.kind === 'filters');
    const offered = inputs.find(({ name }) => name === 'category').options.map(({ text }) => text);
    expect(offered).toEqual(['All', 'Arts', 'Science', 'Science › Physics', 'Science › Physics › Optics']);

    const found = (query) =>
      expect.poll(async () => {
        await advanceIndex();
        return (await portal.api('GET', `/search?${query}`)).items.map(({ title }) => title);
      });
    await found(`q=prisms&topic=${terms.Science.id}`).toEqual(['Prisms']);
    await portal.edit(terms.Physics, { fields: { name: 'Mechanics' }, publish: true });
    await found('q=mechanics').toEqual(['Prisms']);

    await portal.allow(tree, {}, false);
    await found('q=mechanics').toEqual([]);
    await portal.allow(tree, {});
    await found('q=mechanics').toEqual(['Prisms']);
    await portal.allow(stories.instance, { [REGISTERED_USERS]: 'VIEW' }, false);
    await portal.allow(tree, {}, false);
    await found('q=mechanics').toEqual([]);
    for (const node of [stories.instance, tree]) await portal.allow(node, {});
  });

  test('they travel in CSV, and in a copy by `.lec`, whose versions are all kept', async () => {
    const { csv } = await run(exportCsv, { id: stories.into }, { actor: people.admin });
    expect(csv).toContain(terms.Optics.id);
    const bytes = Buffer.from(
      `title,categorization,association\nFrom a file,${terms.Arts.id}|${terms.Optics.id},${filed.id}\n`,
    );
    await run(importContents, { bytes, format: 'csv', into: stories.into, publish: true }, { actor: SYSTEM });
    expect((await detailsOf('/stories/from-a-file')).values).toMatchObject({ categorization: 'Arts, Optics' });

    const parent = await portal.api('POST', '/channels', { name: 'Copies', parentId: stories.channel.parentId });
    const importCopy = await ship(portal, portal, stories.channel);
    expect(await importCopy({ channelId: parent.id, action: 'child', preserveIds: false })).toMatchObject({
      status: 200,
    });
    const { id, items } = await detailsOf('/copies/stories/from-a-file');
    expect(items.association).toMatchObject([{ href: '/copies/stories/prisms' }]);
    expect(items.categorization[0].serviceInstanceId).not.toBe(tree.id);
    expect(await database().client.contentVersion.count({ where: { contentId: id, isPrunable: true } })).toBe(0);
  });
});

describe('a first visit’s language', () => {
  const userAgent = 'Mozilla/5.0 (X11; Linux x86_64; rv:140.0) Gecko/20100101 Firefox/140.0';
  const homeFor = async (browser) => {
    const { home } = await run(findLanguageHome, { host: 'localhost', acceptLanguage: 'pt-PT', userAgent, ...browser });
    return home;
  };

  test('is the browser’s once the website says so, except for bots', async () => {
    expect(await homeFor()).toBeUndefined();
    await portal.api('PATCH', `/channels/${stories.channel.parentId}`, { properties: { languageFromBrowser: 'true' } });
    expect(await homeFor()).toBe('/pt-br');
    expect(await homeFor({ acceptLanguage: 'en-GB, pt;q=0.5' })).toBeUndefined();
    expect(await homeFor({ userAgent: 'Mozilla/5.0 (compatible; Googlebot/2.1)' })).toBeUndefined();
  });

  test.each([
    ['/', {}, 'fromOutside'],
    ['/?utm_source=mail', { referer: 'https://elsewhere.test/' }, 'fromOutside'],
    ['/', { referer: 'https://site.test/pt-br' }, 'byChoice'],
    ['/?_rsc=1', { rsc: '1' }, 'byChoice'],
    ['/', { cookie: 'portico.visited=1' }, undefined],
    ['/', { 'accept-language': '*' }, undefined],
    ['/?lumPreview=x', {}, undefined],
    ['/news', {}, undefined],
  ])('%s with %j arrives %s', (url, more, arrival) => {
    const headers = { host: 'site.test', 'accept-language': 'pt', ...more };
    expect(arrivalOf('GET', url, (name) => headers[name])).toBe(arrival);
  });
});
