import { describe, expect, test } from 'vitest';
import { exportToPath, importPath } from '@/lib/administration/transfer';
import { Plan } from '@/lib/administration/transfer/import/plan';
import { planStyles } from '@/lib/administration/transfer/import/plan-styles';
import { ADMINISTRATORS, ALL_USERS, database, DESIGNERS, SYSTEM } from '@/lib/base/platform';
import { toQuery } from '@/lib/base/routing';
import { loadCatalog, withDesigns } from '@/lib/definitions/catalog';
import { operations, run } from '@/lib/entry/portal';
import { documentOperations } from '@/lib/features/search';
import { checkPassword, runHandshakes } from '@/lib/features/sign-in';
import { actorForSession, actorForToken, redeemAccountLink, startSession } from '@/lib/model/access';
import { allControls, renderAdminScreen, submitForm } from '@/lib/rendering/doui';
import { composePage, findLoginPage, readSiteFile } from '@/lib/rendering/render';
import { expiresPage } from '../support/expires';
import { useInProcessPortal } from '../support/in-process-portal';
import { pageHtml } from '../support/page-html';
import { PASSWORD, TOKEN } from '../support/portal-client';
import { query, temporaryFolder } from '../support/processes';
import { serviceFiles, xsl } from '../support/service-files';
import { filesBelow, linesOf, rowsOf, ship, TABLES } from '../support/transfers';

const runtimeOnly = '<isRuntimeOnly>true</isRuntimeOnly>';
const portal = useInProcessPortal(
  {},
  serviceFiles('popups', {
    sources: '<source id="note" type="contentTable"><fields><field id="title" isPrimaryName="true"/></fields></source>',
    interfaces: `<interface id="list" type="lum_contentList"/><interface id="details" type="lum_contentDetails"/>
      <interface id="administration" type="lum_contentAdministrationList"><styles><style id="own" path="own.js"/></styles></interface>
      <interface id="add" type="lum_contentAdministrationAddPropertyPage">${runtimeOnly}</interface>`,
    files: { 'own.js': '<p>Own style</p>' },
  }),
);

const post = (path, body = {}) => portal.api('POST', path, body);
const actorOf = (token = TOKEN) => actorForToken(database().client, token);
const asSystem = (operation, input) => run(operation, input, { actor: SYSTEM });
const attempt = { method: 'password', address: '192.0.2.1' };
const setPrefix = ({ id }, prefix) => portal.call('PATCH', `/channels/${id}/local-prefix`, { prefix });
const usersOf = async ({ id }) => (await portal.api('GET', `/channels/${id}/users`)).items;
const join = (group, member) => post(`/groups/${group.id}/members`, { memberId: member.id });
const codeOf = ({ status, body }) => body?.error?.code ?? status;

async function signIn(login, password = PASSWORD) {
  const identity = await checkPassword(run, { ...attempt, login, password });
  const sessionId = identity && (await asSystem(startSession, { ...attempt, identity }));
  return sessionId && (await actorForSession(database().client, sessionId)).id;
}

/** The summaries that a screen would ask about. */
async function consequencesOf(operation, input) {
  const refusal = await run(operation, input, { actor: await actorOf(), acceptance: 'none' }).catch((error) => error);
  return refusal?.details?.review.consequences.map(({ summary }) => summary.code) ?? [];
}

/** A section with a prefix, a group and a manager who is no administrator. */
async function addSchool(name) {
  const section = await portal.addSection(name);
  const { channel } = section;
  const prefix = name.toLowerCase();
  const manager = await portal.addUser(`${prefix}-manager`);
  const team = await post('/groups', { name: 'Team', channelId: channel.id });
  await portal.allow(channel, { [manager.id]: 'MANAGE_CHANNEL', [team.id]: 'EDIT_SERVICE_INSTANCE_CONTENT' });
  await setPrefix(channel, prefix);
  const does = (method, path, body) => portal.call(method, path, body, manager.token);
  async function add(shortLogin, more) {
    const { body } = await does('POST', `/channels/${channel.id}/users`, { shortLogin, name: shortLogin, ...more });
    return body;
  }
  return { ...section, manager, team, does, add };
}

describe('local users', () => {
  test('are invited, edited, disabled and removed by their channel’s manager, once an administrator allows them', async () => {
    const { channel, team, does, add } = await addSchool('North');
    await setPrefix(channel, null);
    expect((await add('ana')).error.code).toBe('channel_has_no_prefix');
    expect(codeOf(await does('PATCH', `/channels/${channel.id}/local-prefix`, { prefix: 'x' }))).toBe(
      'permission_required',
    );
    await setPrefix(channel, 'North');

    const ana = await add('Ana', { email: 'ana@north.test', groupIds: [team.id] });
    expect(ana).toMatchObject({ login: 'north.ana', groupIds: [team.id], hasPassword: false, lock: null });
    expect((await add('North.ana')).error.code).toBe('user_exists');
    const { url } = (await does('POST', `/local-users/${ana.id}/links`, {})).body;
    await run(redeemAccountLink, { key: new URL(url).searchParams.get('key'), password: PASSWORD });
    await portal.setCheapPassword(ana.login);
    expect([await signIn('north.ana'), await signIn('ana@north.test')]).toEqual([ana.id, ana.id]);
    expect((await portal.api('GET', '/users?login=north.ana')).items).toMatchObject([
      { channelId: channel.id, channel: 'North' },
    ]);

    const changed = await does('PATCH', `/local-users/${ana.id}`, {
      shortLogin: 'anna',
      groupIds: [],
      isDisabled: true,
    });
    expect(changed.body).toMatchObject({ login: 'north.anna', groupIds: [], isDisabled: true });
    expect(await signIn('north.anna')).toBeUndefined();
    expect((await add('bia', { groupIds: [ADMINISTRATORS] })).error.fields).toHaveProperty('groupIds');
    expect((await does('DELETE', `/local-users/${ana.id}`)).status).toBe(204);
    expect(await usersOf(channel)).toEqual([]);
  });

  test('are out of a manager’s hands as soon as they have any right beyond them', async () => {
    const { channel, team, manager, does, add } = await addSchool('South');
    const other = await addSchool('East');
    const closed = await post('/channels', { name: 'Closed', parentId: channel.id });
    const { id: tree } = await post('/service-instances', {
      name: 'Tree',
      serviceId: 'lumis.service.hierarchicalcontent',
      channelId: other.channel.id,
    });
    const branch = await portal.publish('Branch', { into: tree });
    const promotions = {
      global: (user) => join({ id: DESIGNERS }, user),
      group: (user) => join(other.team, user),
      list: (user) => portal.allow(other.listPage, { [user.id]: 'VIEW' }),
      below: (user) => portal.allow(closed, { [user.id]: 'VIEW' }, false),
      audience: (user) => portal.publish('For one', { into: other.into, publishToPrincipals: [user.id] }),
      document: ({ id }) =>
        asSystem(documentOperations.putDocuments, {
          serviceInstanceId: other.into,
          documents: [{ id: 'payslip', locale: 'en_US', title: 'Payslip', url: '/payslip', audience: [id] }],
        }),
      branch: ({ id: principalId }) =>
        portal.api('PATCH', `/branch-access/${branch.id}`, {
          entries: [{ principalId, permission: 'EDIT_SERVICE_INSTANCE_CONTENT' }],
        }),
      async denied(user) {
        await join(team, user);
        await portal.api('PATCH', `/access-lists/${closed.id}`, {
          inherits: true,
          entries: [{ principalId: manager.id, deny: ['VIEW'] }],
        });
      },
    };
    for (const [name, promote] of Object.entries(promotions)) {
      const user = await add(name);
      const path = `/local-users/${user.id}`;
      const key = new URL((await does('POST', `${path}/links`, {})).body.url).searchParams.get('key');
      await promote(user);
      const answers = [
        await does('PATCH', path, { email: 'mine@south.test' }),
        await does('PATCH', path, { isDisabled: true }),
        await does('POST', `${path}/links`, {}),
        await does('DELETE', path),
      ];
      expect(answers.map(codeOf), name).toEqual(answers.map(() => 'user_has_other_rights'));
      if (name !== 'global') continue;
      await expect(run(redeemAccountLink, { key, password: PASSWORD })).rejects.toMatchObject({ code: 'link_expired' });
      expect(codeOf(await does('PATCH', path, { password: PASSWORD }))).toBe('user_has_other_rights');
      expect(codeOf(await does('POST', `/users/${user.id}/tokens`, { name: 'Mine' }))).toBe('permission_required');
      expect(codeOf(await does('POST', '/trash', { id: channel.id }))).toBe('user_has_other_rights');
    }
    const foreign = await other.add('eva');
    expect((await does('PATCH', `/local-users/${foreign.id}`, { name: 'Mine' })).status).toBe(403);
    expect((await does('PATCH', `/local-users/${other.manager.id}`, { name: 'Mine' })).status).toBe(404);
    expect(await consequencesOf(operations.addMember, { id: DESIGNERS, memberId: foreign.id })).toEqual([
      'local_users_reach_outside',
    ]);
    expect(await consequencesOf(operations.addMember, { id: other.team.id, memberId: foreign.id })).toEqual([]);
  });

  test('leave their channel without anything that its managers could sign in with', async () => {
    const { add, does } = await addSchool('Freed');
    const ways = {
      global: [{ channelId: null }, null],
      confirmed: [{ channelId: null, email: 'confirmed@freed.test' }, 'confirmed@freed.test'],
      directory: [{ source: 'directory' }, null],
    };
    for (const [name, [patch, email]] of Object.entries(ways)) {
      const user = await add(name, { email: `${name}@freed.test` });
      await portal.setCheapPassword(user.login);
      const identity = await checkPassword(run, { ...attempt, login: user.login, password: PASSWORD });
      const sessionId = await asSystem(startSession, { ...attempt, identity });
      const actor = await actorForSession(database().client, sessionId);
      const { token } = await run(operations.createToken, { name: 'Kept by a manager' }, { actor });
      await does('POST', `/local-users/${user.id}/links`, {});

      const changed = await portal.api('PATCH', `/users/${user.id}`, patch);
      expect(changed, name).toMatchObject({ channelId: null, hasPassword: false, email });
      expect([await actorOf(token), await actorForSession(database().client, sessionId)]).toEqual([
        undefined,
        undefined,
      ]);
      expect(await database().client.accountLink.count({ where: { userId: user.id } })).toBe(0);
    }
  });

  test('cannot keep anyone else from signing in', async () => {
    const { add } = await addSchool('John');
    await portal.addUser('john.doe', [], { email: 'doe@example.org' });
    expect((await add('doe')).error.code).toBe('user_exists');
    expect((await add('roe', { email: 'DOE@example.org' })).error.code).toBe('email_taken');
    expect((await add('smith@example.org')).error.fields).toHaveProperty('shortLogin');

    const local = await add('smith', { email: 'smith@example.org' });
    await portal.setCheapPassword(local.login);
    const identity = { source: 'directory', login: 'john.smith', email: 'smith@example.org' };
    const actor = await actorForSession(database().client, await asSystem(startSession, { ...attempt, identity }));
    expect(actor.login).toBe('john.smith');
    expect(actor.id).not.toBe(local.id);
    expect((await portal.api('GET', `/users/${local.id}`)).login).toMatch(/^john\.smith-\w{6}$/);
    expect(await signIn('smith@example.org')).toBeUndefined();
  });

  test('follow their channel: its prefix, a copy, a move, the trash and the end', async () => {
    const { channel, team, add } = await addSchool('West');
    const other = await addSchool('Far');
    const ana = await add('ana', { groupIds: [team.id] });
    const bia = await add('bia');
    await portal.setCheapPassword(ana.login);
    const { token } = await post(`/users/${ana.id}/tokens`, { name: 'Own' });
    expect([codeOf(await setPrefix(channel, 'far')), codeOf(await setPrefix(channel, null))]).toEqual([
      'prefix_taken',
      'prefix_in_use',
    ]);
    await setPrefix(channel, 'sunset');
    expect(await signIn('sunset.ana')).toBe(ana.id);
    expect((await portal.call('PATCH', `/users/${bia.id}`, { login: 'bia' })).status).toBe(400);
    expect(await portal.api('PATCH', `/users/${bia.id}`, { login: 'bia', channelId: null })).toMatchObject({
      channel: null,
    });

    await portal.api('PATCH', `/channels/${channel.id}`, { parentId: other.channel.id });
    expect((await other.does('PATCH', `/local-users/${ana.id}`, { name: 'Ana' })).status).toBe(200);
    const copy = await post(`/tree/${channel.id}/copy`, { name: 'Copy' });
    expect([await usersOf(copy), (await portal.api('GET', `/channels/${copy.id}/local-prefix`)).prefix]).toEqual([
      [],
      null,
    ]);

    expect(await consequencesOf(operations.trashSubtree, { id: channel.id })).toContain('local_users_stranded');
    expect((await other.does('POST', '/trash', { id: channel.id })).status).toBe(204);
    expect([await signIn('sunset.ana'), await actorOf(token)]).toEqual([undefined, undefined]);
    await post(`/trash/${channel.id}/restore`);
    expect(await signIn('sunset.ana')).toBe(ana.id);
    await post('/trash', { id: channel.id });
    await portal.api('DELETE', `/trash/${channel.id}`);
    expect((await portal.call('GET', `/users/${ana.id}`)).status).toBe(404);
    expect(await database().client.membership.count({ where: { memberId: ana.id } })).toBe(0);
    expect((await portal.call('GET', `/users/${bia.id}`)).status).toBe(200);
  });
});

describe('an import', () => {
  const undo = () => portal.call('POST', '/imports/last/undo', {});
  const rows = () => rowsOf(portal, [...TABLES, 'User', 'LocalPrefix']);
  const namesIn = async ({ id }) =>
    (await portal.api('GET', `/groups/${id}/members`)).items.map(({ name }) => name).join();
  const listOf = async ({ id }) =>
    (await portal.api('GET', `/access-lists/${id}`)).entries.map(({ principal }) => principal.name).join();

  test('brings local users only with the rule `all`, without passwords, and can be undone', async () => {
    const { channel, team, listPage, add } = await addSchool('Moved');
    const ana = await add('ana', { email: 'ana@moved.test', groupIds: [team.id] });
    await portal.setCheapPassword(ana.login);
    await portal.allow(listPage, { [ana.id]: 'VIEW', [team.id]: 'VIEW', [ALL_USERS]: 'VIEW' });
    const importIt = await ship(portal, portal, channel);
    expect(linesOf(await importIt(), 'add', 'change', 'remove', 'conflict')).toEqual([]);
    await post('/trash', { id: channel.id });
    await portal.api('DELETE', `/trash/${channel.id}`);
    const before = await rows();

    const outcomes = [];
    for (const newMembers of ['all', 'groups', 'existingGroups', 'localGroups']) {
      await importIt({ newMembers });
      outcomes.push([(await usersOf(channel)).length, await namesIn(team), await listOf(listPage)]);
      await undo();
      expect(await rows()).toEqual(before);
    }
    expect(outcomes).toEqual([
      [1, 'ana', 'ana,Team,All users'],
      [0, '', 'Team,All users'],
      [0, '', 'Team,All users'],
      [0, '', 'Team'],
    ]);
    await importIt();
    expect(await usersOf(channel)).toMatchObject([
      { id: ana.id, login: 'moved.ana', email: ana.email, hasPassword: false },
    ]);
    await portal.setCheapPassword(ana.login);
    expect((await undo()).body.error.code).toBe('undo_blocked');
  });

  test('changes no account that is here, and replaces users in groups and lists only with `all`', async () => {
    const { channel, team, listPage, add } = await addSchool('Kept');
    const ana = await add('ana', { email: 'ana@kept.test', groupIds: [team.id] });
    const importIt = await ship(portal, portal, channel);
    await portal.api('DELETE', `/users/${ana.id}`);
    const namesake = await add('ana', { name: 'Ana here' });
    const bia = await add('bia', { groupIds: [team.id] });
    await portal.allow(listPage, { [bia.id]: 'VIEW' });
    await setPrefix(channel, 'here');
    const users = await rowsOf(portal, ['User', 'LocalPrefix']);

    for (const existingMembers of ['groups', 'existingGroups', 'localGroups']) await importIt({ existingMembers });
    expect([await namesIn(team), await listOf(listPage)]).toEqual(['bia', 'bia']);
    await importIt();
    expect([await namesIn(team), await listOf(listPage)]).toEqual([namesake.name, '']);
    expect(await rowsOf(portal, ['User', 'LocalPrefix'])).toEqual(users);
  });

  test('gives a copy users of its own, under a random prefix, and only for an administrator', async () => {
    const { channel, team, add, does } = await addSchool('Twin');
    await add('ana', { email: 'ana@twin.test', groupIds: [team.id] });
    const importIt = await ship(portal, portal, channel);
    const { body } = await importIt({ preserveIds: false });
    const added = (kind) => body.lines.find((line) => line.action === 'add' && line.kind === kind);
    const [copy] = await usersOf(added('channel'));
    expect(copy).toMatchObject({ email: null, groupIds: [added('group').id] });
    expect(copy.login).toMatch(/^[\da-f]{6}\.ana$/);
    expect(added('group').name).toBe(copy.login.replace(/ana$/, 'Team'));

    const file = importIt.path.split('/').at(-1);
    const own = await does('POST', '/imports', {
      file,
      preserveIds: false,
      channelId: channel.id,
      newMembers: 'groups',
    });
    expect(own.body.lines.map(({ reason }) => reason?.code)).toContain('import_prefix_left_out');
  });

  test('lends no rights to a local namesake, or to a user who was deleted', async () => {
    const { channel, add, does } = await addSchool('Mary');
    const vault = await portal.addSection('Vault');
    const global = await portal.addUser('mary.major');
    const gone = await add('gone');
    await portal.allow(vault.channel, { [global.id]: 'MANAGE_CHANNEL', [gone.id]: 'MANAGE_CHANNEL' });
    const importVault = await ship(portal, portal, vault.channel);
    const { path } = await ship(portal, portal, channel);
    for (const { id } of [global, gone]) await portal.api('DELETE', `/users/${id}`);
    await add('major');
    expect(linesOf(await importVault({ simulate: true }), 'missing')).toContain('missing user mary.major');
    expect(codeOf(await does('POST', '/imports', { file: path.split('/').at(-1), channelId: channel.id }))).toBe(
      'user_has_other_rights',
    );
  });

  test('of a structure folder has the prefix, and leaves local users as they are', async () => {
    const { channel, team, add } = await addSchool('Folded');
    const ana = await add('ana', { groupIds: [team.id] });
    await portal.setCheapPassword(ana.login);
    const path = temporaryFolder();
    await asSystem(exportToPath, { channel: channel.id, path });
    const text = JSON.stringify(await filesBelow(path));
    expect(text).toContain('<local-group-prefix>folded</local-group-prefix>');
    expect(text).not.toMatch(new RegExp(`${ana.id}|scrypt`));
    expect(linesOf({ body: await asSystem(importPath, { path }) }, 'add', 'change', 'remove')).toEqual([]);
    await query(portal.env.DATABASE_URL, 'DELETE FROM "LocalPrefix" WHERE prefix = $1', ['folded']);
    await setPrefix((await portal.addSection('Rival')).channel, 'folded');
    await asSystem(importPath, { path });
    expect((await portal.api('GET', `/channels/${channel.id}/local-prefix`)).prefix).toBe('folded-2');
  });

  const text = (words) => xsl(`<xsl:template match="/">${words}</xsl:template>`);
  const place = { folderId: 'lumis.service.news', path: 'styles/plain.xsl' };
  const record = { id: 'plain', name: 'Plain', interfaceId: 'lumis.service.news.list' };
  const same = {
    ...place,
    text: text('Theirs'),
    styleId: record.id,
    name: record.name,
    interfaceId: record.interfaceId,
  };
  const unregistered = { styleId: null, name: null, interfaceId: null };

  // prettier-ignore
  test.each([
    ['nothing', [], 'Plain Theirs', 'Plain Theirs', 'Plain Theirs'],
    ['the same', [same], '', '', ''],
    ['another text', [{ ...same, text: text('Ours') }], 'refused', '', 'Plain Theirs'],
    ['another name', [{ ...same, name: 'Renamed' }], 'refused', '', 'Plain Theirs'],
    ['another text and no record', [{ ...same, ...unregistered, text: text('Ours') }], 'refused', 'Plain Ours', 'Plain Theirs'],
    ['a record with another file', [{ ...same, path: 'styles/ours.xsl' }], 'refused', '', 'Plain Theirs'],
    ['the same under another id', [{ ...same, styleId: 'other' }], 'refused', 'refused', 'refused'],
    ['another id and no such file', [{ ...same, styleId: 'other', path: 'styles/ours.xsl' }], 'refused', 'Plain Theirs', 'refused'],
  ])('of a style, where the portal has %s, aborts, keeps or updates', async (_name, designs, ...expected) => {
    const catalog = withDesigns(await loadCatalog(), designs);
    const outcomes = [];
    for (const choice of ['abort', 'keep', 'update']) {
      const plan = new Plan();
      const { writes } = await planStyles({ catalog, designs, choice, plan }, [{ ...place, record, text: same.text }]);
      const written = writes.filter((write) => write.text).map((write) => `${write.name} ${/Ours|Theirs/.exec(write.text)}`);
      outcomes.push(plan.errors > 0 ? 'refused' : written.join());
    }
    expect(outcomes).toEqual(expected);
  });
});

async function visit(href, token, isEditing) {
  const [path, search = ''] = href.split('?');
  const parameters = new URLSearchParams(search);
  parameters.delete('lumParams');
  const address = { host: new URL(portal.origin).host, path, query: parameters.toString(), isEditing };
  return run(composePage, address, { actor: token && (await actorOf(token)) });
}

test('the address of a page that LumisXP cached leads to the page, and tells nothing of one that is not public', async () => {
  const { channel, into, listPage, detailsPage } = await portal.addSection('Cached');
  const page = (name, more) => post('/pages', { name, channelId: channel.id, ...more });
  const hidden = await page('Hidden', { hidden: true });
  const secret = await page('Secret');
  const waiting = await page('Waiting', { isPublished: false });
  await portal.allow(secret, {}, false);
  const item = await portal.publish('An item', { into });
  const draft = await portal.publish('A draft', { into, publish: false });
  const file = ({ id }) => `/data/pages/${id}.htm`;
  async function answerTo(href, token) {
    const { status, location } = await visit(href, token);
    return location ?? status;
  }

  expect(await visit(file(hidden))).toEqual({ status: 308, location: '/cached/hidden' });
  const answers = {
    [file(listPage)]: '/cached',
    [file(channel)]: '/cached',
    [file(item)]: item.url,
    [`/pt-br${file(hidden)}`]: '/pt-br/cached/hidden',
    [`/portal/data/Pages/${hidden.id.toLowerCase()}.SHTML`]: '/cached/hidden',
    [`${file(detailsPage)}?lumItemId=${item.id}`]: item.url,
    [`${file(detailsPage)}?lumItemId=${draft.id}`]: 404,
    [file(secret)]: `/lumis/login${file(secret)}`,
    [file(waiting)]: 404,
    [file(await page('Template', { isTemplate: true }))]: 404,
    [file({ id: 'A'.repeat(32) })]: 404,
  };
  for (const [href, answer] of Object.entries(answers)) expect(await answerTo(href), href).toBe(answer);
  expect(await answerTo(file(secret), TOKEN)).toBe('/cached/secret');
  expect(await expiresPage(portal, file(hidden), () => portal.allow(hidden, {}, false))).toBe(true);
  expect(
    await expiresPage(portal, file(listPage), () => portal.api('PATCH', `/channels/${channel.id}`, { slug: 'anew' })),
  ).toBe(true);
  const [website] = (await portal.api('GET', '/websites')).items;
  await post(`/websites/${website.id}/redirects`, { from: file(item), to: '/about' });
  expect(await answerTo(file(item))).toBe('/about');
});

describe('an administration interface on a page', () => {
  const placeOn = (name, channel, serviceInstanceId, interfaceId, more) =>
    post('/pages', {
      name,
      channelId: channel.id,
      interfaceInstances: [{ serviceInstanceId, interfaceId, holder: 'content', ...more }],
    });
  const frameOf = async (href, token) => (await visit(href, token)).interfaces.find(({ frame }) => frame)?.frame.src;
  function addressOf(href) {
    const { pathname, searchParams } = new URL(href, portal.origin);
    const [serviceInstanceId, interfaceId, actionId] = pathname.split('/').slice(3);
    return { serviceInstanceId, interfaceId, actionId, query: searchParams.toString() };
  }
  async function viewsAt(href) {
    const { rendered } = await run(renderAdminScreen, addressOf(href), { actor: await actorOf() });
    return allControls(rendered.controls).flatMap(({ view }) => view ?? []);
  }
  async function save(href, values) {
    const { actions, hidden } = (await viewsAt(href)).find(({ kind }) => kind === 'form');
    const all = Object.entries({ ...hidden, ...values }).map(([name, value]) => [name, [value]]);
    const input = { ...addressOf(actions.commit), values: Object.fromEntries(all) };
    return (await run(submitForm, input, { actor: await actorOf() })).href;
  }
  const linkAt = async (href, text) => (await viewsAt(href)).find((view) => view.text === text)?.href;

  test('is where the menus lead, if it is the nearest that the person may open, and leads back', async () => {
    const { channel, into, instance } = await portal.addSection('Desk');
    const item = await portal.publish('First', { into });
    await portal.publish('Second', { into });
    const editor = await portal.addUser('desk-editor');
    await portal.allow(instance, { [editor.id]: 'EDIT_SERVICE_INSTANCE_CONTENT' });
    const menuFor = async (token) => (await visit('/desk', token, true)).tools.menus[item.id];
    expect(await menuFor(TOKEN)).toMatchObject({ manage: expect.stringMatching(/^\/admin/), addPage: undefined });

    await placeOn('Far list', { id: channel.parentId }, into, 'administration');
    const near = await placeOn('Near list', channel, into, 'administration', {
      properties: { 'default.doui_maxRows': '1' },
    });
    await portal.allow(near, {}, false);
    const alone = await frameOf('/desk/near-list', TOKEN);
    const [row] = (await viewsAt(alone)).find(({ kind }) => kind === 'adminList').rows;
    expect(await linkAt(row.href, 'Cancel')).toBe(alone);
    expect(await save(await linkAt(alone, 'Add'), { title: 'Third', lumTransition: 'publish' })).toBe(alone);
    const screen = row.href.split('/').at(-1);
    const reloaded = (text) => frameOf(`/desk/near-list${toQuery(new URLSearchParams({ lumScreen: text }))}`, TOKEN);
    expect([await reloaded(screen), await reloaded(screen.replace('edit', '..'))]).toEqual([row.href, alone]);

    await placeOn('Add', channel, into, 'add');
    await placeOn('Edit', channel, into, 'edit');
    const { manage, addPage, editPage } = await menuFor(TOKEN);
    expect([manage, (await menuFor(editor.token)).manage]).toEqual(['/desk/near-list', '/far-list']);
    expect((await pageHtml(await visit('/far-list'))).body).not.toMatch(/<iframe|\/admin\/services/);
    expect((await pageHtml(await visit('/desk/edit', TOKEN))).body).toMatch(/Choose an item.*href="\/desk\/near-list"/);

    const list = await frameOf(manage, TOKEN);
    const { rows } = (await viewsAt(list)).find(({ kind }) => kind === 'adminList');
    expect(rows).toHaveLength(1);
    expect(rows[0].href).toMatch(`/desk/edit?lumItemId=${rows[0].id}&lumReturn=%2Fdesk%2Fnear-list&`);
    expect(await linkAt(list, 'Add')).toMatch('/desk/add?lumReturn=%2Fdesk%2Fnear-list');
    const wayBackOf = async (href) =>
      (await run(renderAdminScreen, addressOf(await frameOf(href, TOKEN)), { actor: await actorOf() })).parent.href;
    expect([await wayBackOf(addPage), await wayBackOf('/desk/add')]).toEqual(['/desk', '/desk/near-list']);

    const form = await frameOf(editPage, TOKEN);
    expect(await linkAt(form, 'Cancel')).toBe('/desk');
    expect(await save(form, { title: 'Changed', lumTransition: 'publish' })).toMatch(/lumReturn=%2Fdesk&.*lumDone=1$/);
    const draft = await save(await frameOf(addPage, TOKEN), { title: 'Fourth', lumTransition: '' });
    expect(draft).toMatch(/\/edit\?.*lumFrame=\w+&lumReturn=%2Fdesk$/);
    expect(await save(await frameOf('/desk/add', TOKEN), { title: 'Fifth', lumTransition: 'publish' })).toBeUndefined();
    expect(await frameOf('/desk/add?lumReturn=//elsewhere.test', TOKEN)).not.toContain('lumReturn');
  });

  test('keeps a page that holds nothing else out of guests’ menus and the sitemap', async () => {
    const { channel, into } = await portal.addSection('Back office');
    const page = await placeOn('Write here', { id: channel.parentId }, into, 'add');
    const isListed = async (token) => (await pageHtml(await visit('/', token))).body.includes('href="/write-here"');
    const sitemap = async () => (await run(readSiteFile, { host: 'localhost', path: '/sitemap.xml' })).body;
    expect([await isListed(), await isListed(TOKEN)]).toEqual([false, true]);
    expect(await sitemap()).not.toContain('/write-here');
    const list = { serviceInstanceId: into, interfaceId: 'list', holder: 'content' };
    expect(await expiresPage(portal, '/', () => post(`/pages/${page.id}/interface-instances`, list))).toBe(true);
    expect(await isListed()).toBe(true);
    expect(await sitemap()).toContain('/write-here');
  });

  test('is not placed by the composer if it is runtime-only, and one that is there still opens', async () => {
    const { channel, into, listPage } = await portal.addSection('Popups', { serviceId: 'test.popups' });
    const { instances } = await portal.api('GET', `/pages/${listPage.id}/draft/choices`);
    const offered = instances.find(({ id }) => id === into).interfaces.map(({ id }) => id.split('.').at(-1));
    expect(offered).toEqual(['list', 'details', 'administration']);
    const placed = { id: 'B'.repeat(32), serviceInstanceId: into, interfaceId: 'add', holder: 'content', position: 1 };
    const refused = await portal.call('PATCH', `/pages/${listPage.id}/draft`, { interfaceInstances: [placed] });
    expect(refused.body.error.fieldErrors.interfaceInstances.code).toBe('interface_is_runtime_only');

    const stored = await placeOn('Stored', channel, into, 'add');
    const { interfaceInstances } = await portal.api('GET', `/pages/${stored.id}/draft`);
    await portal.api('PATCH', `/pages/${stored.id}/draft`, {
      interfaceInstances: interfaceInstances.map((each) => ({ ...each, position: 7 })),
    });
    expect(await frameOf('/popups/stored', TOKEN)).toContain(`/${into}/add`);
    const item = await portal.publish('A note', { into });
    await placeOn('Styled', channel, into, 'administration', { styleId: 'own' });
    expect((await visit('/popups', TOKEN, true)).tools.menus[item.id]).toMatchObject({
      addPage: undefined,
      manage: '/popups/styled',
    });
    const styled = await visit('/popups/styled', TOKEN);
    expect((await pageHtml(styled)).body).toContain('Own style');
    const { href } = allControls(styled.interfaces.flatMap(({ controls }) => controls)).find(
      ({ type }) => type === 'lum_addButton',
    ).view;
    expect(await save(href, { title: 'Another', lumTransition: 'publish' })).toBe('/popups/styled');
  });
});

test('of login links without a channel, the page that is nearest to what was asked for wins', async () => {
  const [website] = (await portal.api('GET', '/websites')).items;
  const outer = await portal.addSection('Outer');
  const inner = await portal.addSection('Inner', { parentId: outer.channel.id });
  const beside = await portal.addSection('Beside', { parentId: outer.channel.id });
  const away = await portal.addSection('Away');
  await portal.allow(inner.channel, {}, false);
  const reached = [];
  for (const { listPage } of [away, beside, outer]) {
    const link = await post(`/websites/${website.id}/page-links`, { type: 'login', pageId: listPage.id, priority: 50 });
    expect(await portal.api('GET', `/page-links/${link.id}`)).toEqual(link);
    reached.push(await run(findLoginPage, { host: 'localhost', path: '/outer/inner', query: '', device: 'desktop' }));
  }
  expect(reached).toEqual(['/away', '/outer/beside', '/outer']);
  expect(
    (await portal.api('GET', `/websites/${website.id}/page-links?type=error&pageId=${away.listPage.id}`)).total,
  ).toBe(0);
});

test('a handshake may decide for each request whether it is tried again', async () => {
  const authenticator = {
    oncePerSession: ({ url }) => !url.endsWith('/again'),
    requestAuthentication: () => ({}),
    doAuthentication: () => undefined,
  };
  const outcomeAt = (path) =>
    runHandshakes(new Map([['own', authenticator]]), new Request(portal.origin + path), { own: { state: 'failed' } });
  expect([await outcomeAt('/'), await outcomeAt('/again')]).toEqual([undefined, { name: 'own', challenge: {} }]);
});
