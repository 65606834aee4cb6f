import { describe, expect, test } from 'vitest';
import { useWarmPortal } from '../support/fixtures';
import { query } from '../support/processes';
import { PASSWORD, TOKEN } from '../support/running-portal';

const portal = useWarmPortal();
const contentsPath = async () => `/service-instances/${(await portal.named('service-instances', 'News')).id}/contents`;

describe('content', () => {
  test('has a published pointer for each locale', async () => {
    const english = await portal.publish('In English');
    const portuguese = await portal.api('POST', `/contents/${english.id}/translations`, {
      locale: 'pt-br',
      fields: { title: 'Em português' },
    });
    expect(portuguese).toMatchObject({
      id: english.id,
      locale: 'pt_BR',
      state: 'draft',
      url: '/pt-br/noticias/em-portugues',
    });
    expect((await portal.get(english.url)).body).not.toContain('em-portugues');
    await portal.edit(portuguese, { publish: true });
    expect((await portal.get(english.url)).html).toContain(`href="${portuguese.url}"`);
    await portal.edit(english, { publish: false });
    expect([(await portal.get(english.url)).status, (await portal.get(portuguese.url)).status]).toEqual([404, 200]);
  });

  test('HTML is sanitised on write, and other text stays text', async () => {
    const content =
      '<p onclick="x()">Safe <a href="javascript:x()">link</a></p><script>x()</script><img src="/a.png" onerror="x()"><iframe src="/"></iframe>';
    const item = await portal.publish({
      title: '<b>Bold</b> & "co" ]]>',
      introduction: '</script><script>x()</script>',
      content,
    });
    expect(item.fields.content).toBe('<p>Safe <a>link</a></p><img src="/a.png" />');
    for (const path of [item.url, '/news']) expect((await portal.get(path)).body).not.toMatch(/<b>Bold|<script>x\(\)/);
  });

  test('a draft is absent from every public read', async () => {
    const draft = await portal.publish({ title: 'Embargoed', introduction: 'Embargoed' }, { publish: false });
    for (const path of ['/', '/news', '/news/feed.xml', '/sitemap.xml', `/api/v1${await contentsPath()}`]) {
      expect((await portal.get(path)).body, path).not.toMatch(/embargoed/i);
    }
    expect((await portal.get(draft.url)).status).toBe(404);
    expect((await portal.call('GET', `/contents/${draft.id}`, undefined, null)).status).toBe(404);
  });
});

describe('the API', () => {
  test('decodes the parts of a path, and next-auth’s routes read no body', async () => {
    await portal.api('POST', '/exports/Not%C3%ADcias%202.lec', 'bytes');
    expect(JSON.stringify(await portal.api('GET', '/exports'))).toContain('Notícias 2.lec');
    expect((await fetch(`${portal.origin}/api/auth/signout`, { method: 'POST', body: '{}' })).status).toBe(405);
  });

  test.each([
    ['POST', '/channels', '{"name":', 400, /not valid JSON/],
    ['POST', '/channels', '[]', 400, /JSON object/],
    ['POST', '/channels', `{"name":"${'x'.repeat(6 * 2 ** 20)}"}`, 413, /5 MiB/],
    ['GET', '/nothing', undefined, 404, /no route/],
    ['PUT', '/channels', '{}', 405, /takes GET, POST/],
    ['GET', '/channels?limit=0', undefined, 400, /limit/],
    ['GET', `/contents/${'A'.repeat(32)}`, undefined, 404, /no content/],
  ])('answers %s %s with its error object (%#)', async (method, path, body, statusCode, message) => {
    expect(await portal.call(method, path, body)).toMatchObject({
      status: statusCode,
      body: { error: { statusCode, message: expect.stringMatching(message) } },
    });
  });

  test('stores tokens and passwords only as hashes, and refuses a revoked token', async () => {
    const { id, token } = await portal.api('POST', '/tokens', { name: 'Script' });
    expect((await portal.call('GET', '/channels', undefined, token)).status).toBe(200);
    const stored = JSON.stringify(await query(portal.env.DATABASE_URL, 'SELECT * FROM "ApiToken", "User"'));
    for (const secret of [token, TOKEN, PASSWORD]) expect(stored + portal.process.output).not.toContain(secret);
    await portal.api('DELETE', `/tokens/${id}`);
    expect((await portal.call('GET', '/health', undefined, token)).status).toBe(401);
  });

  test('logs each write as a line of JSON', async () => {
    await portal.publish('Logged');
    const entries = () => portal.process.output.match(/^{.*}$/gm).map((line) => JSON.parse(line));
    await expect.poll(entries).toContainEqual(expect.objectContaining({ level: 'info', operation: 'contents:create' }));
  });
});
