import { describe, expect, test } from 'vitest';
import { translator } from '@/lib/base/language';
import { ALL_USERS, database } from '@/lib/base/platform';
import { run } from '@/lib/entry/portal';
import { actorForToken } from '@/lib/model/access';
import { renderAdminScreen, submitForm } from '@/lib/rendering/doui';
import { photo } from '../support/images';
import { useInProcessPortal } from '../support/in-process-portal';
import { TOKEN } from '../support/portal-client';

const portal = useInProcessPortal();
const asAdministrator = async () => ({ actor: await actorForToken(database().client, TOKEN) });
const errorOf = async (...call) => (await portal.call(...call)).body.error;
/** What a screen shows of a refusal. */
const onScreen = async (call, language = 'en_US') => translator(language)(await errorOf(...call));
const namesOf = async (path) => (await portal.api('GET', path)).items.map(({ name, title }) => name ?? title);

describe('a refusal', () => {
  test('of a huge number of rows names the field', async () => {
    const { listPage } = await portal.addSection('Rows');
    const [placed] = (await portal.api('GET', `/pages/${listPage.id}`)).interfaceInstances;
    const properties = { 'default.doui_maxRows': '99999999999999999999' };
    expect(await onScreen(['PATCH', `/interface-instances/${placed.id}`, { properties }])).toBe(
      'Rows: Must be at most 2147483647.',
    );
  });

  test('names the entry of an access list by its group, and permissions in words', async () => {
    const { channel, listPage } = await portal.addSection('Entries');
    const entries = [{ principalId: ALL_USERS, allow: ['MANAGE_CHANNEL'] }];
    const { message, fields } = await errorOf('PATCH', `/access-lists/${channel.id}`, { entries });
    expect(message).toMatch(/^All Users: /i);
    expect(Object.keys(fields)).toEqual(['entries.0']);
    const misplaced = [{ principalId: ALL_USERS, allow: ['EDIT_SERVICE_INSTANCE_CONTENT'] }];
    expect(await onScreen(['PATCH', `/access-lists/${listPage.id}`, { entries: misplaced }])).not.toMatch(/[A-Z]_|\.0/);
  });

  test('on a screen has labels in place of keys and paths, which programs still get', async () => {
    const range = ['GET', '/monitor/reports/timeline?from=2030-02-01&until=2030-01-01'];
    expect(await onScreen(range)).toMatch(/^First day: /);
    expect(await onScreen(range, 'pt_BR')).toMatch(/^Primeiro dia: /);
    const rule = { effect: 'exclude', by: 'address', pattern: 'x' };
    const settings = ['PATCH', '/monitor/settings', { rules: [rule] }];
    expect(await onScreen(settings)).toMatch(/^Rules, entry 1, Value: Must be an address/);
    expect((await errorOf(...settings)).message).toMatch(/^rules\.0\.pattern: /);
    expect(await onScreen(['GET', `/groups/${'A'.repeat(32)}`])).not.toContain('AAAA');
  });

  test('of a redirect is a sentence', async () => {
    const [{ id }] = (await portal.api('GET', '/websites')).items;
    expect(await onScreen(['POST', `/websites/${id}/redirects`, { from: '/a', to: '/A/' }])).toMatch(
      /^To: A redirect cannot lead to the same page: \/a → \/A\/\./,
    );
  });

  test('of a missing structure folder keeps the server’s path to itself', async () => {
    const { code, message } = await errorOf('POST', '/imports', { simulate: true });
    expect(code).toBe('no_structure_folder');
    expect(message).not.toContain('/');
  });

  test('to publish or open an item that is in the trash says so, by its name', async () => {
    const item = await portal.publish('Gone meanwhile');
    await portal.api('DELETE', `/contents/${item.id}`);
    const screen = { serviceInstanceId: portal.newsId, interfaceId: 'edit', query: `lumItemId=${item.id}` };
    const values = { title: ['Typed'], lumVersion: ['1'], lumTransition: ['publish'] };
    const caller = await asAdministrator();
    const sentence = /^“Gone meanwhile” was moved to the trash by Administrator\./;
    await expect(run(submitForm, { ...screen, actionId: 'commit', values }, caller)).rejects.toThrow(sentence);
    await expect(run(renderAdminScreen, screen, caller)).rejects.toThrow(sentence);
  });
});

test('namesakes are told apart, and found by their user name or address', async () => {
  await portal.addUser('sample1', [], { name: 'Sample Person', email: 'first@example.org' });
  await portal.addUser('sample2', [], { name: 'Sample Person', email: 'second@example.org' });
  expect((await portal.api('GET', '/principals?q=sample+person')).items.map(({ note }) => note)).toEqual([
    'sample1 · first@example.org',
    'sample2 · second@example.org',
  ]);
  expect(await namesOf('/principals?q=sample2')).toHaveLength(1);
  expect(await namesOf('/principals?q=first@')).toHaveLength(1);
});

test('an editor, who may not list the users, learns no address from a picker', async () => {
  const { into } = await portal.addSection('Picked');
  const editor = await portal.addUser('editor', [], { email: 'hidden@example.org' });
  await portal.allow({ id: into }, { [editor.id]: 'EDIT_SERVICE_INSTANCE_CONTENT' });
  const find = async (q) =>
    (await portal.call('GET', `/principals?targetId=${into}&q=${q}`, undefined, editor.token)).body;
  expect((await find('editor')).items.map(({ note }) => note)).toEqual(['editor']);
  expect((await find('hidden@')).total).toBe(0);
});

test('every filter of the admin ignores accents', async () => {
  const name = 'Ação Søcial';
  const [website] = (await portal.api('GET', '/websites')).items;
  const { into } = await portal.addSection(name);
  await portal.publish(name, { into });
  await portal.api('POST', '/groups', { name });
  await portal.addUser('accented', [], { name });
  await portal.api('POST', `/websites/${website.id}/redirects`, { from: '/ação søcial', to: '/news' });
  await portal.upload(`${name}.jpg`, await photo());
  const lists = ['/users', '/groups', '/principals', '/audit', `/websites/${website.id}/redirects`];
  for (const path of [...lists, `/service-instances/${into}/library`]) {
    expect((await portal.api('GET', `${path}?q=ACAO+social`)).total, path).toBeGreaterThan(0);
    expect((await portal.api('GET', `${path}?q=%25`)).total, path).toBe(0);
  }
  const found = (await portal.api('GET', '/find?q=acao')).items.map(({ kind }) => kind);
  expect(found).toEqual(expect.arrayContaining(['channel', 'item', 'user', 'group']));
  expect(await namesOf(`/service-instances/${into}/links?q=acao`)).toEqual([name, name]);
  const list = { serviceInstanceId: into, interfaceId: 'administration' };
  const shown = async (query) =>
    JSON.stringify((await run(renderAdminScreen, { ...list, query }, await asAdministrator())).rendered);
  expect(await shown('title=acao')).toContain(name);
  expect(await shown('title=other')).not.toContain(name);
});

test('a new website has libraries for its images and its documents, and takes pages', async () => {
  const input = { name: 'Second', host: 'second.example', theme: 'portico.theme.harbour' };
  const { rootChannelId } = await portal.api('POST', '/websites/starter', input);
  const { items } = await portal.api('GET', '/service-instances?limit=1000');
  expect(items.filter(({ channelId }) => channelId === rootChannelId).map(({ serviceId }) => serviceId)).toEqual(
    expect.arrayContaining(['lumis.service.media', 'lumis.service.document']),
  );
  const pages = items.find(({ channelId, name }) => channelId === rootChannelId && name === 'Pages');
  expect((await portal.publish('First', { into: pages.id })).url).toBe('/first');
});

test('in a copied channel, what bore the original’s name bears the copy’s', async () => {
  const { channel } = await portal.addSection('Original');
  const { id } = await portal.api('POST', `/tree/${channel.id}/copy`, { name: 'Twin', renamesNamesakes: true });
  const inCopy = async (collection) =>
    (await portal.api('GET', `/${collection}?limit=1000`)).items.flatMap((row) =>
      row.channelId === id ? row.name : [],
    );
  expect(await inCopy('pages')).toEqual(['Twin', 'Item']);
  expect(await inCopy('service-instances')).toEqual(['Twin']);
});
