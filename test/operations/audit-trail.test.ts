import { expect, test } from 'vitest';
import { differencesOf } from '@/components/access/people/audit/differences';
import { sentenceOf } from '@/components/access/people/audit/sentence';
import { translator } from '@/lib/base/language';
import { database, SYSTEM } from '@/lib/base/platform';
import { run } from '@/lib/entry/portal';
import { announceDefinitions } from '@/lib/entry/portal/definition-changes';
import { submitForm } from '@/lib/rendering/doui';
import { useInProcessPortal } from '../support/in-process-portal';
import { PASSWORD } from '../support/portal-client';

const portal = useInProcessPortal();

/** The newest entries as the screen words them, each with its lines. */
async function read(query, language = 'en_US') {
  const reader = { t: translator(language), language, timeZone: 'America/Sao_Paulo' };
  const { items } = await portal.api('GET', `/audit?${query}`);
  return items.map((entry) => [
    sentenceOf(reader, entry),
    ...differencesOf(reader, entry).map(({ label, before, after }) =>
      before === undefined ? `${label}: ${after}` : `${label}: ${before} → ${after}`,
    ),
  ]);
}

test('tells who gave whom which permission and where, also once all of them are gone', async () => {
  const { channel, instance } = await portal.addSection('Gone');
  const person = await portal.addUser('sample', [], { name: 'Sample Person' });
  const group = await portal.api('POST', '/groups', { name: 'Writers' });
  await portal.allow(instance, { [person.id]: 'VIEW', [group.id]: 'VIEW' });
  await portal.allow(instance, { [person.id]: 'PUBLISH_SERVICE_INSTANCE_CONTENT' }, false);
  await portal.api('DELETE', `/users/${person.id}`);
  await portal.api('DELETE', `/groups/${group.id}`);
  await portal.api('POST', '/trash', { id: channel.id });
  await portal.api('DELETE', `/trash/${channel.id}`);
  expect((await read('entity=accessList'))[0]).toEqual([
    'Administrator (admin) changed the access to “Gone”',
    'Inherit from above: Yes → No',
    'Sample Person (sample): Allowed: See → Allowed: Publish content',
    'Writers: Allowed: See → Nothing',
  ]);
  expect((await read('entity=trash', 'pt_BR'))[0][0]).toBe(
    'Administrator (admin) excluiu o canal “Gone” definitivamente',
  );
});

test('tells what an update changed from what to what, and nothing that stayed', async () => {
  const { channel, listPage } = await portal.addSection('Before');
  const other = await portal.addSection('Other');
  const translations = { pt_BR: { name: 'Depois' } };
  await portal.api('PATCH', `/channels/${channel.id}`, { name: 'After', hidden: false, translations });
  expect((await read('entity=channel'))[0].slice(1).sort()).toEqual([
    'Name: Before → After',
    'Translations, Portuguese (Brazil), Name: Nothing → Depois',
  ]);
  await portal.api('PATCH', `/pages/${listPage.id}`, { channelId: other.channel.id });
  expect((await read('entity=page'))[0]).toContain('Channel: After → Other');

  const user = await portal.addUser('changed');
  await portal.api('PATCH', `/users/${user.id}`, { isDisabled: true, password: 'a new and secret password' });
  expect(await read(`entityId=${user.id}&limit=2`)).toEqual([
    ['Administrator (admin) set a password for the user changed'],
    ['Administrator (admin) changed the user changed', 'Disabled: No → Yes'],
  ]);
});

test('keeps no secret of a webhook’s address', async () => {
  const url = `${portal.origin}/hooks/`;
  const { id } = await portal.api('POST', '/webhooks', {
    url: `${url}first-secret`,
    events: ['token'],
    isEnabled: false,
  });
  await portal.api('PATCH', `/webhooks/${id}`, { url: `${url}second-secret` });
  expect(JSON.stringify(await portal.api('GET', '/audit?entity=webhook'))).not.toContain('-secret');
  expect((await read('entity=webhook'))[0][1]).toBe(`Address: ${portal.origin}/…`);
});

test('an entry of release 1.0.0, which kept only ids and the new values, reads with names and local times', async () => {
  const { channel } = await portal.addSection('Old');
  const item = await portal.publish('Previewed');
  const stored = { actor: 'former', actorId: 'F'.repeat(32), operation: 'old', entityId: 'E'.repeat(32) };
  const expiresAt = '2031-03-25T01:30:00.000Z';
  await database().client.auditEntry.createMany({
    data: [
      { ...stored, entity: 'page', name: 'Moved', action: 'updated', details: { channelId: channel.id, hidden: true } },
      { ...stored, entity: 'previewLink', action: 'created', details: { contentId: item.id, expiresAt } },
    ],
  });
  expect(await read(`actorId=${stored.actorId}`)).toEqual([
    ['former created a preview link to “Previewed”', expect.stringMatching(/^Works until: Mar 24, 2031, 10:30\sPM$/)],
    ['former changed the page “Moved”', 'Hidden from menus: Yes', 'Channel: Old'],
  ]);
});

test('names a service in the reader’s language', async () => {
  const data = { actor: 'system', operation: 'old', entity: 'definition', action: 'changed', details: {} };
  await database().client.auditEntry.create({ data: { ...data, entityId: 'lumis.service.news' } });
  expect((await read('entity=definition&language=pt_BR', 'pt_BR'))[0][0]).toContain('“Notícias”');
});

test('people change their own name, and with their password their address', async () => {
  const { id, token } = await portal.addUser('own', [], { password: PASSWORD, email: 'own@example.org' });
  await portal.addUser('neighbour', [], { email: 'Taken@example.org' });
  const change = async (body) => (await portal.call('PATCH', '/account', body, token)).body;
  const refusals = [
    [{ email: 'new@example.org' }, { currentPassword: { code: 'password_needed_for_email' } }],
    [{ email: null, currentPassword: 'a guess' }, { currentPassword: { code: 'wrong_password' } }],
    [{ email: 'taken@example.org', currentPassword: PASSWORD }, { email: { code: 'email_taken' } }],
  ];
  for (const [body, fieldErrors] of refusals) expect((await change(body)).error).toMatchObject({ fieldErrors });
  await change({ name: 'Own Name', email: 'own@example.org' });
  await change({ email: 'new@example.org', currentPassword: PASSWORD });
  expect((await read(`entityId=${id}&limit=2`)).map(([, line]) => line)).toEqual([
    'Email: own@example.org → new@example.org',
    'Name: own → Own Name',
  ]);

  await database().client.user.update({ where: { id }, data: { source: 'directory' } });
  expect((await change({ name: 'Other' })).error.code).toBe('account_is_external');
});

test('a visitor’s message is no publication', async () => {
  const contact = await portal.named('service-instances', 'Contact');
  const placed = await database().client.interfaceInstance.findFirst({ where: { serviceInstanceId: contact.id } });
  const form = { serviceInstanceId: contact.id, placedId: placed.id, interfaceId: 'form', actionId: 'commit' };
  const values = { name: ['Sample'], email: ['sample@example.org'], message: ['Hello'] };
  await run(submitForm, { ...form, values, query: '' });
  expect((await read('entity=content'))[0]).toEqual(['A visitor sent a form']);
});

test('words analytics’ settings, events and the ways to sign in as their screens do', async () => {
  const [{ rootChannelId }] = (await portal.api('GET', '/websites')).items;
  await portal.api('PATCH', `/channels/${rootChannelId}`, { properties: { 'monitor.mode': 'off' } });
  expect((await read('entity=channel'))[0][1]).toBe(
    'Count visitors: Without cookies until consent, and then with them → Not at all',
  );

  await portal.api('POST', '/monitor/events', { id: 'org.example.order', name: 'Order' });
  expect((await read('entity=monitorEvent'))[0][0]).toBe('Administrator (admin) created the event “Order”');

  await portal.api('PATCH', '/monitor/settings', { rules: [{ effect: 'exclude', by: 'userAgent', pattern: 'bot' }] });
  expect((await read('entity=monitorSettings'))[0][1]).toBe('Rules: Nothing → Exclude a user agent with “bot”');

  const entry = { actor: 'sample', operation: 'old', entity: 'user', entityId: 'E'.repeat(32), action: 'signedIn' };
  await database().client.auditEntry.create({ data: { ...entry, details: { method: 'password' } } });
  expect((await read('action=signedIn', 'pt_BR'))[0][1]).toBe('Método: Com senha');
});

test('a changed service folder is recorded once, though each process that notices it expires its pages', async () => {
  const entityId = 'org.example.watched';
  const versions = { before: { [entityId]: 'first' }, now: { [entityId]: 'second' } };
  await run(announceDefinitions, versions, { actor: SYSTEM });
  await run(announceDefinitions, versions, { actor: SYSTEM });
  const { auditEntry, change } = database().client;
  expect(await auditEntry.count({ where: { entityId } })).toBe(1);
  expect(await change.count({ where: { entityId, isPublic: true } })).toBe(2);
});
