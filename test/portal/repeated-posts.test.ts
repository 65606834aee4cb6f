import { beforeAll, describe, expect, test } from 'vitest';
import { useWarmPortal } from '../support/fixtures';
import { TOKEN } from '../support/portal-client';
import { query } from '../support/processes';

const portal = useWarmPortal();
let news;
let cookie;

beforeAll(async () => {
  news = await portal.named('service-instances', 'News');
  cookie = await portal.session();
});

async function countOf({ id }, name, value) {
  const { items } = await portal.api('GET', `/service-instances/${id}/contents?limit=1000`);
  return items.filter(({ fields }) => fields[name] === value).length;
}

/** Reads a page as a browser without JavaScript does, and returns what sends its form. */
async function openForm(path, headers = {}) {
  const { html } = await portal.get(path, headers);
  const action = /class="lum-form"[^>]* action="([^"]+)"/.exec(html)[1].replaceAll('&amp;', '&');
  return async (values, more) => {
    const response = await portal.fetch(action, {
      method: 'POST',
      body: new URLSearchParams(values),
      redirect: 'manual',
      headers: { origin: portal.origin, ...headers, ...more },
    });
    const outcomePath = response.headers.get('location').split('#')[0];
    const outcome = await portal.get(outcomePath, headers);
    return { outcomePath, text: /class="lum-outcome[^>]*>([^<]+)/.exec(outcome.html)[1] };
  };
}

describe('a form', () => {
  test('on a cached page is stored once for each visitor, however often it is sent', async () => {
    const contact = await portal.named('service-instances', 'Contact');
    const values = { name: 'Sample', email: 'sample@example.org', message: 'Tapped twice' };
    const send = await openForm('/about/contact');
    const outcomes = await Promise.all([send(values), send(values)]);
    // More often than a guest may send different ones.
    for (let count = 0; count < 5; count++) outcomes.push(await send(values));
    expect(new Set(outcomes.map(({ text }) => text))).toEqual(new Set([expect.stringContaining('Thank')]));
    expect(await countOf(contact, 'message', values.message)).toBe(1);

    await send(values, { 'user-agent': 'Another browser' });
    await send({ ...values, lumOnce: 'what a script adds' });
    const sendAnew = await openForm(outcomes[0].outcomePath);
    await sendAnew(values);
    expect(await countOf(contact, 'message', values.message)).toBe(4);
  });

  test('of the admin adds one item, and another once it is opened again', async () => {
    const path = `/admin/services/${news.id}/add`;
    const values = { title: 'Added twice', lumTransition: 'publish' };
    const send = await openForm(path, { cookie });
    await Promise.all([send(values), send(values)]);
    expect(await countOf(news, 'title', values.title)).toBe(1);
    const sendAnew = await openForm(path, { cookie });
    await sendAnew(values);
    expect(await countOf(news, 'title', values.title)).toBe(2);
  });

  test('of the admin does not conflict with its own first post', async () => {
    const item = await portal.publish('Saved twice');
    const send = await openForm(`/admin/services/${news.id}/edit?lumItemId=${item.id}`, { cookie });
    const values = { title: 'Saved once', lumVersion: '1', lumTransition: 'publish' };
    const first = await send(values);
    expect((await send(values)).text).toBe(first.text);
    expect((await portal.api('GET', `/contents/${item.id}`)).version).toBe(2);
  });
});

describe('a request with an Idempotency-Key', () => {
  async function send(key, method, path, body, token = TOKEN) {
    const headers = { 'idempotency-key': key, authorization: `Bearer ${token}`, cookie, origin: portal.origin };
    const response = await portal.fetch(path, { method, headers, body: JSON.stringify(body) });
    const text = await response.text();
    return {
      status: response.status,
      body: text && JSON.parse(text),
      isReplay: response.headers.get('idempotent-replayed'),
    };
  }
  const add = (key, title, token) =>
    send(key, 'POST', `/api/v1/service-instances/${news.id}/contents`, { fields: { title } }, token);

  test('runs once, and every repeat gets its answer', async () => {
    const answers = await Promise.all([1, 2, 3].map(() => add('add', 'Retried')));
    expect(answers.map(({ status, body }) => [status, body])).toEqual(Array(3).fill([201, answers[0].body]));
    expect(answers.map(({ isReplay }) => isReplay).toSorted()).toEqual(['false', 'true', 'true']);
    expect(await countOf(news, 'title', 'Retried')).toBe(1);
    const remove = () => send('delete', 'DELETE', `/api/v1/contents/${answers[0].body.id}`);
    expect([(await remove()).status, (await remove()).status]).toEqual([204, 204]);
  });

  test('is refused if the key was used for another request, unless that failed or was long ago', async () => {
    expect((await add('reused', '')).status).toBe(400);
    expect((await add('reused', 'First')).status).toBe(201);
    expect(await add('reused', 'Second')).toMatchObject({
      status: 422,
      body: { error: { code: 'idempotency_key_reused' } },
    });
    await query(portal.env.DATABASE_URL, `UPDATE "Receipt" SET "expiresAt" = now() - interval '1 minute'`);
    expect((await add('reused', 'Second')).status).toBe(201);
    expect((await add('k'.repeat(256), 'Third')).body.error.code).toBe('idempotency_key_invalid');
  });

  test('never gets the answer to someone else', async () => {
    const { token } = await portal.addUser('sample-reader');
    await add('shared', 'Private draft');
    expect((await add('shared', 'Private draft', token)).status).toBe(403);
  });

  test('invites once from the admin, and the link is not stored as it is', async () => {
    const { id } = await portal.api('POST', '/users', { login: 'sample-invited', name: 'Sample' });
    const invite = () => send('invite', 'POST', '/lumis/studio/sendAccountLink', { id });
    const [first, second] = await Promise.all([invite(), invite()]);
    expect(second.body.url).toBe(first.body.url);
    const rows = await query(portal.env.DATABASE_URL, 'SELECT answer FROM "Receipt"');
    expect(Buffer.concat(rows.map(({ answer }) => answer)).includes(first.body.url)).toBe(false);
  });
});
