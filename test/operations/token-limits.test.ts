// test/permissions tries every operation with each limit. These are the stories around that.
import { beforeAll, describe, expect, test } from 'vitest';
import { REGISTERED_USERS } from '@/lib/base/platform';
import { field, formOf } from '../support/blueprints';
import { useInProcessPortal } from '../support/in-process-portal';
import { query } from '../support/processes';

const portal = useInProcessPortal();
let own;
let below;
let other;

const issue = (limits) => portal.api('POST', '/tokens', { name: 'Sample', ...limits });
const codeOf = async (...call) => (await portal.call(...call)).body?.error?.code;
const listed = async ({ id }) => (await portal.api('GET', '/tokens')).items.find((token) => token.id === id);
const add = ({ into }, { token }, more) =>
  portal.call('POST', `/service-instances/${into}/contents`, { fields: { title: 'Added' }, ...more }, token);

async function titles(path, { token }) {
  const { body } = await portal.call('GET', path, undefined, token);
  return body.items.map((item) => item.title ?? item.fields.title).sort();
}

beforeAll(async () => {
  own = await portal.addSection('Own');
  below = await portal.addSection('Below', { parentId: own.channel.id });
  other = await portal.addSection('Other');
  for (const [name, { into }] of Object.entries({ own, other })) {
    await portal.publish(`Zebra ${name} public`, { into });
    await portal.publish(`Zebra ${name} members`, { into, publishToPrincipals: [REGISTERED_USERS] });
    await portal.publish(`Zebra ${name} draft`, { into, publish: false });
  }
});

test('a token is listed and audited with its limits, and shows its last use', async () => {
  const limits = { isReadOnly: true, channelId: own.channel.id, expiresAt: '2999-01-01T00:00:00.000Z' };
  const token = await issue(limits);
  expect(await listed(token)).toMatchObject({ ...limits, channelName: 'Own', isExpired: false, lastUsedAt: null });
  expect((await portal.api('GET', `/audit?entityId=${token.id}`)).items[0].details).toMatchObject(limits);
  expect(await titles(`/service-instances/${own.into}/contents`, token)).toContain('Zebra own draft');
  expect((await add(own, token)).body.error).toMatchObject({ statusCode: 403, code: 'token_read_only' });
  expect(await codeOf('POST', '/staged-uploads', { size: 1 }, token.token)).toBe('token_read_only');
  expect((await listed(token)).lastUsedAt).toEqual(expect.any(String));
});

test('limits that make no sense are refused', async () => {
  const past = await portal.call('POST', '/tokens', { name: 'Sample', expiresAt: '2020-01-01' });
  expect(past.body.error.fieldErrors.expiresAt.code).toBe('token_expiry_past');
  expect(await codeOf('POST', '/tokens', { name: 'Sample', channelId: own.into })).toBe('not_found');
});

test('a token that expires leaves no link behind, and then says that it has expired', async () => {
  const token = await issue({ expiresAt: new Date(Date.now() + 3600_000).toISOString() });
  const item = (await add(below, token)).body;
  const link = await portal.call('POST', `/contents/${item.id}/preview-links`, { days: 30 }, token.token);
  expect(link.body.expiresAt).toBe(token.expiresAt);
  await query(portal.env.DATABASE_URL, `UPDATE "ApiToken" SET "expiresAt" = '2020-01-01Z' WHERE id = $1`, [token.id]);
  expect((await add(below, token)).body.error).toMatchObject({
    statusCode: 401,
    code: 'token_expired',
    message: 'The token expired at 2020-01-01T00:00:00.000Z. Create a new one.',
  });
  expect((await listed(token)).isExpired).toBe(true);
  const documentFor = async (secret) => (await portal.call('GET', '/openapi.json', undefined, secret)).body.components;
  expect(await documentFor(token.token)).toEqual(await documentFor(null));
});

test('a limited token neither sees nor sets the address of a form’s webhook', async () => {
  const webhookUrl = `${portal.origin}/unused`;
  const blueprint = formOf('Sample', [field('name')], { afterSending: { webhookUrl } });
  const { id } = await portal.api('POST', '/blueprints', { blueprint, channelId: own.channel.id });
  const { token } = await issue({ expiresAt: '2999-01-01' });
  const { body } = await portal.call('GET', `/blueprints/${id}`, undefined, token);
  expect(body.hasWebhook).toBe(true);
  expect(JSON.stringify(body)).not.toContain(webhookUrl);
  expect(await codeOf('PATCH', `/blueprints/${id}`, { blueprint }, token)).toBe('token_limited');
});

describe('a token that is limited to a channel', () => {
  test('writes there and below, with files of its own, and nowhere else', async () => {
    const token = await issue({ channelId: own.channel.id });
    const path = `/service-instances/${below.into}/uploads`;
    const file = await portal.upload('a.svg', '<svg/>', { path, token: token.token });
    const fields = { title: 'With a picture', introductionImage: file.id };
    expect((await add(below, token, { fields, publish: true })).body.state).toBe('published');
    const usersFile = await portal.upload('b.svg', '<svg/>', { path: `/service-instances/${other.into}/uploads` });
    expect((await add(below, token, { fields: { ...fields, introductionImage: usersFile.id } })).status).toBe(400);
    expect((await add(other, token)).body.error.code).toBe('token_outside_channel');
    const move = { parentId: own.channel.id };
    expect(await codeOf('PATCH', `/channels/${other.channel.id}`, move, token.token)).toBe('token_outside_channel');
  });

  test('is in its user’s audiences only there, in lists and in search', async () => {
    const member = await portal.addUser('member');
    const limits = { name: 'Sample', channelId: own.channel.id };
    const token = await portal.api('POST', `/users/${member.id}/tokens`, limits);
    const inside = ['Zebra own members', 'Zebra own public'];
    expect(await titles(`/service-instances/${own.into}/contents`, token)).toEqual(inside);
    expect(await titles(`/service-instances/${other.into}/contents`, token)).toEqual(['Zebra other public']);
    await expect.poll(() => titles('/search?q=zebra', member)).toHaveLength(4);
    expect(await titles('/search?q=zebra', token)).toEqual(inside);

    const entries = [{ principalId: member.id, deny: ['VIEW'] }];
    await portal.api('PATCH', `/access-lists/${other.into}`, { entries });
    expect(await codeOf('GET', `/service-instances/${other.into}/contents`, undefined, token.token)).toBe(
      'permission_required',
    );
  });

  test('gets no answer that was kept for a wider token', async () => {
    async function send({ token }) {
      const response = await portal.fetch(`/api/v1/service-instances/${other.into}/contents`, {
        method: 'POST',
        headers: { authorization: `Bearer ${token}`, 'idempotency-key': 'same' },
        body: JSON.stringify({ fields: { title: 'Once' } }),
      });
      return [response.status, response.headers.get('idempotent-replayed')];
    }
    const wide = await issue({});
    expect(await send(wide)).toEqual([201, 'false']);
    expect(await send(await issue({ channelId: own.channel.id }))).toEqual([403, null]);
    expect(await send(wide)).toEqual([201, 'true']);
  });

  test('follows it when it moves, rests while it is in the trash, and goes with it', async () => {
    const { id } = below.channel;
    const token = await issue({ channelId: id });
    const above = await issue({ channelId: own.channel.id });
    await portal.api('PATCH', `/channels/${id}`, { parentId: other.channel.id });
    expect((await add(below, token)).status).toBe(201);
    expect((await add(other, token)).status).toBe(403);
    expect((await add(below, above)).status).toBe(403);

    await portal.api('POST', '/trash', { id });
    expect((await add(other, token)).body.error).toMatchObject({ statusCode: 401, code: 'token_channel_in_trash' });
    await portal.api('POST', `/trash/${id}/restore`, {});
    expect((await add(below, token)).status).toBe(201);

    await portal.api('POST', '/trash', { id });
    await portal.api('DELETE', `/trash/${id}`);
    expect((await add(other, token)).body.error.code).toBe('invalid_token');
  });
});
