// Which pages people may share. That a shared one stays right is in test/services/audience-model.test.ts.
import { beforeAll, describe, expect, test } from 'vitest';
import {
  audienceKeyOf,
  collectReads,
  database,
  GUEST,
  REGISTERED_USERS,
  tagsOf,
  unrecorded,
} from '@/lib/base/platform';
import { run } from '@/lib/entry/portal';
import { actorForToken, asAudienceMember, audienceOf } from '@/lib/model/access';
import { namedPrincipals } from '@/lib/model/content';
import { readPageFormState, rememberFormState } from '@/lib/rendering/doui';
import { composePage } from '@/lib/rendering/render';
import { useInProcessPortal } from '../support/in-process-portal';
import { pageHtml } from '../support/page-html';
import { TOKEN } from '../support/portal-client';
import { serviceFiles } from '../support/service-files';

const styled = (id, type, path = 'styles/s.js') =>
  `<interface id="${id}" type="${type}"><styles><style id="s" name="S" path="${path}" isDefault="true"/></styles></interface>`;

const portal = useInProcessPortal(
  {},
  serviceFiles('tasks', {
    sources: `<source id="task" type="contentTable"><fields><field id="title" isPrimaryName="true"/><field id="owner"/></fields></source>
      <source id="given" scriptPath="provider.js"><fields><field id="title" isPrimaryName="true"/></fields></source>`,
    more: `<interface id="mine" type="lum_contentList"/><interface id="given" type="lum_douiList"/>
      ${styled('drafts', 'lum_contentAdministrationList')}${styled('named', 'lum_doui')}
      ${styled('clock', 'lum_doui', 'styles/clock.js')}${styled('dated', 'lum_doui', 'styles/dated.js')}
      <interface id="processed" type="lum_contentList"/><interface id="controlled" type="lum_doui"/>`,
    doui: `<interface id="mine"><sources><source id="task"><filters><filter id="owner" value="lum_currentUser"/></filters></source></sources></interface>
      <interface id="given"><sources><source id="given"/></sources></interface>
      <interface id="processed"><sources><source id="task">
        <postLoadProcessors><postLoadProcessor scriptPath="processor.js"/></postLoadProcessors></source></sources></interface>
      <interface id="controlled"><controls><control id="own" scriptPath="control.js"/></controls></interface>
      <interface id="named"><controls><control:lum_account id="account"/></controls></interface>`,
    files: {
      'styles/s.js': `<p><%= lum_xpath.valueOf("//data/name") %></p>`,
      'styles/clock.js': '<p>Year <%= new Date().getFullYear() %></p>',
      'styles/dated.js': '<p>Date <%= new Date(1e12).getFullYear() %></p>',
      'processor.js': "export default { process: (rows) => rows.forEach((row) => (row.title = 'Processed')) };",
      'control.js': "export default { setRenderData: () => 'Controlled' };",
      'provider.js': 'export default { load: async (context) => globalThis.loadTasks(context) };',
    },
  }),
);
let tasks;
let choir;
let singer;
let neighbour;
let editor;

const setSharing = (cacheSignedIn) =>
  portal.api('PATCH', `/service-instances/${tasks.into}`, { properties: { cacheSignedIn } });

beforeAll(async () => {
  tasks = await portal.addSection('Tasks', { serviceId: 'test.tasks' });
  await setSharing('true');
  const withCode = ['given', 'processed', 'controlled', 'clock', 'dated'];
  for (const interfaceId of ['mine', 'drafts', 'named', 'administration', ...withCode]) {
    const interfaceInstances = [{ serviceInstanceId: tasks.into, interfaceId, holder: 'content' }];
    await portal.api('POST', '/pages', { name: interfaceId, channelId: tasks.channel.id, interfaceInstances });
  }
  choir = await portal.api('POST', '/groups', { name: 'Choir' });
  singer = await portal.addUser('singer', [choir]);
  neighbour = await portal.addUser('neighbour');
  editor = await portal.addUser('editor');
  await portal.allow(tasks.instance, { [editor.id]: 'PUBLISH_SERVICE_INSTANCE_CONTENT' });
});

async function memberFor({ token }) {
  const db = database().client;
  const user = await actorForToken(db, token);
  return asAudienceMember(user, audienceOf(user, await namedPrincipals(db)));
}

async function open(person, path, more) {
  const actor = await memberFor(person);
  const address = { host: new URL(portal.origin).host, path, query: '', ...more };
  const { result, tags, seconds, isPersonal } = await collectReads(() => run(composePage, address, { actor }));
  const { body } = await pageHtml(result);
  return { html: body, tags, seconds, isShared: !isPersonal && audienceKeyOf(actor) !== undefined };
}

describe('an audience', () => {
  const keyOf = async (person) => audienceKeyOf(await memberFor(person));

  test('is split by a group only once something names it, be it a draft', async () => {
    const band = await portal.api('POST', '/groups', { name: 'Band' });
    const drummer = await portal.addUser('drummer', [band]);
    expect(await keyOf(drummer)).toBe(await keyOf(neighbour));
    await portal.publish('Rehearsal', { publish: false, publishToPrincipals: [band.id] });
    expect(await keyOf(drummer)).not.toBe(await keyOf(neighbour));
  });

  test.each(['id', 'login', 'name', 'allPrincipalIds'])('loses a member whose %s is read, wherever', async (name) => {
    const traced = await memberFor(singer);
    const untraced = await memberFor(singer);
    const { isPersonal } = await collectReads(async () => unrecorded(() => traced[name]));
    expect(isPersonal).toBe(true);
    expect(untraced[name]).toBeTruthy();
    expect([traced, untraced, { ...(await memberFor(singer)) }].filter(audienceKeyOf)).toEqual([]);
  });
});

describe('a signed-in person’s page', () => {
  test.each(['/', '/news', '/about', '/events', '/tasks'])('at %s is shared, an editor’s too', async (path) => {
    for (const person of [singer, editor, { token: TOKEN }]) expect((await open(person, path)).isShared).toBe(true);
  });

  test('with a form is shared, unless they edit what it writes to', async () => {
    expect((await open(singer, '/about/contact')).isShared).toBe(true);
    expect((await open({ token: TOKEN }, '/about/contact')).isShared).toBe(false);
  });

  test.each([
    ['a filter by the current user', '/tasks/mine', 'Sing'],
    ['a style that gets their name', '/tasks/named', '<p>singer</p>'],
  ])('with %s is their own', async (_what, path, text) => {
    await portal.publish({ title: 'Sing', owner: singer.id }, { into: tasks.into });
    expect(await open(singer, path)).toMatchObject({ html: expect.stringContaining(text), isShared: false });
    expect((await open(neighbour, path)).html).not.toContain(text);
  });

  test.each([
    ['an editor’s list', '/tasks/drafts', {}],
    ['a screen of the admin', '/tasks/administration', {}],
    ['editing in context', '/tasks', { isEditing: true }],
    ['a form’s outcome', '/tasks', { query: 'lumForm=any' }],
    ['a preview link', '/tasks', { query: 'lumPreview=any' }],
  ])('with %s is their own', async (_what, path, more) => {
    expect((await open(editor, path, more)).isShared).toBe(false);
  });

  test.each([
    ['a data provider', '/tasks/given', 'Provided'],
    ['a post-load processor', '/tasks/processed', 'Processed'],
    ['a service’s own control', '/tasks/controlled', 'Controlled'],
  ])('with %s is live, unless its instance lets them share it for a while', async (_what, path, text) => {
    globalThis.loadTasks = () => [{ title: 'Provided' }];
    await portal.publish('Plain', { into: tasks.into });
    const html = expect.stringContaining(text);
    await setSharing('false');
    const live = await open(singer, path);
    await setSharing('true');
    expect(live).toMatchObject({ html, isShared: false });
    expect(await open(singer, path)).toMatchObject({ html, isShared: true, seconds: 60 });
  });

  test('with a style is live only if that reads the clock', async () => {
    expect(await open(singer, '/tasks/clock')).toMatchObject({
      html: expect.stringMatching(/Year \d/),
      isShared: false,
    });
    expect(await open(singer, '/tasks/dated')).toMatchObject({
      html: expect.stringContaining('Date 2001'),
      isShared: true,
    });
  });

  test('that leaves out a restricted item expires when they come to edit it', async () => {
    const minutes = await portal.addSection('Minutes');
    const secret = await portal.publish('Closed session', { into: minutes.into, publishToPrincipals: [editor.id] });
    const [website] = (await portal.api('GET', '/websites')).items;
    await portal.api('PATCH', `/websites/${website.id}/menus`, { footer: [{ targetId: secret.id, children: [] }] });
    const before = await open(singer, '/about');
    await portal.allow(minutes.instance, { [REGISTERED_USERS]: 'EDIT_SERVICE_INSTANCE_CONTENT' });
    const change = await database().client.change.findFirst({
      where: { entity: 'accessList' },
      orderBy: { position: 'desc' },
    });
    const after = await open(singer, '/about');
    expect([before, after].map(({ html }) => html.includes('Closed session'))).toEqual([false, true]);
    expect(before.tags.filter((tag) => tagsOf(change).includes(tag))).not.toEqual([]);
    await portal.allow(minutes.instance, {});
  });

  test('that tells of a failure is their own, since it is in their language', async () => {
    globalThis.loadTasks = () => Promise.reject(new Error('Broken'));
    expect((await open(singer, '/tasks/given')).isShared).toBe(true);
    expect((await open({ token: TOKEN }, '/tasks/given')).isShared).toBe(false);
  });

  test('that depends on the device is their own', async () => {
    const [website] = (await portal.api('GET', '/websites')).items;
    const link = { type: 'home', pageId: tasks.listPage.id, rules: { devices: ['mobile'], groupIds: [choir.id] } };
    const { id } = await portal.api('POST', `/websites/${website.id}/page-links`, link);
    for (const device of ['mobile', 'desktop']) expect((await open(singer, '/', { device })).isShared).toBe(false);
    expect((await open(neighbour, '/', { device: 'mobile' })).isShared).toBe(true);
    await portal.api('DELETE', `/page-links/${id}`);
  });

  test('with an extension is shared until that reads drafts or the viewer, who has all their groups', async () => {
    await portal.publish('Unfinished', { into: tasks.into, publish: false });
    const listing = (query) => async (context) => (await context.content.list(query)).items.map(({ fields }) => fields);
    globalThis.loadTasks = listing({});
    expect((await open(editor, '/tasks/given')).isShared).toBe(true);
    globalThis.loadTasks = listing({ drafts: true });
    expect((await open(singer, '/tasks/given')).isShared).toBe(true);
    expect(await open(editor, '/tasks/given')).toMatchObject({
      html: expect.stringContaining('Unfinished'),
      isShared: false,
    });
    globalThis.loadTasks = ({ viewer }) => [{ title: viewer.groupIds.join() }];
    expect(await open(singer, '/tasks/given')).toMatchObject({
      html: expect.stringContaining(choir.id),
      isShared: false,
    });
  });
});

test('the outcome of a signed-in person’s form is shown to nobody else who has its address', async () => {
  const db = database().client;
  const [actor, other] = await Promise.all([singer, neighbour].map(({ token }) => actorForToken(db, token)));
  const token = await run(rememberFormState, { key: '', message: 'Sent', isError: false }, { actor });
  const states = await Promise.all([actor, other, GUEST].map((each) => readPageFormState({ db, actor: each }, token)));
  expect(states.map((state) => state?.message)).toEqual(['Sent', undefined, undefined]);
});
