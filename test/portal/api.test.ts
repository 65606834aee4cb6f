import { describe, expect, test } from 'vitest';
import { useWarmPortal } from '../support/fixtures';
import { query } from '../support/processes';
import { PASSWORD, TOKEN } from '../support/running-portal';

const portal = useWarmPortal();
const contentsPath = async () => `/service-instances/${(await portal.named('service-instances', 'News')).id}/contents`;

describe('content', () => {
  test('is created, merged on edit, and versioned from the first save', async () => {
    const { status, body: draft } = await portal.call('POST', await contentsPath(), {
      fields: { title: 'One', introduction: 'Kept' },
    });
    expect(status).toBe(201);
    expect(draft).toMatchObject({
      id: expect.stringMatching(/^[0-9A-F]{32}$/),
      version: 1,
      state: 'draft',
      url: '/news/one',
    });
    const live = await portal.edit(draft, { fields: { content: '<p>Body</p>' }, publish: true });
    expect(live).toMatchObject({
      version: 2,
      state: 'published',
      fields: { title: 'One', introduction: 'Kept', content: '<p>Body</p>' },
    });
    expect(await portal.api('GET', `/contents/${draft.id}`)).toEqual(live);
    const stored = await query(
      portal.env.DATABASE_URL,
      'SELECT fields FROM "ContentVersion" WHERE "contentId" = $1 ORDER BY version',
      [draft.id],
    );
    expect(stored.map(({ fields }) => fields.content)).toEqual([null, '<p>Body</p>']);
  });

  test('of two edits of one version, one wins and the other gets a 409', async () => {
    const { id, version } = await portal.publish('Contested');
    const answers = await Promise.all(
      ['a', 'b'].map((introduction) => portal.call('PATCH', `/contents/${id}`, { version, fields: { introduction } })),
    );
    expect(answers.map(({ status }) => status).sort()).toEqual([200, 409]);
  });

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

  test('a guest reads the published version while a newer draft exists', async () => {
    const item = await portal.publish('Shown');
    await portal.edit(item, { fields: { title: 'Unshown' }, publishStartDate: '2999-01-01' });
    expect((await portal.call('GET', `/contents/${item.id}`, undefined, null)).body.fields.title).toBe('Shown');
  });

  test('lists page through every item once', async () => {
    const seen = [];
    let list = { next: '0' };
    while (list.next)
      seen.push(...(list = await portal.api('GET', `${await contentsPath()}?limit=4&cursor=${list.next}`)).items);
    expect(new Set(seen.map(({ id, locale }) => id + locale)).size).toBe(list.total);
    expect(seen).toHaveLength(list.total);
  });

  test.each([
    [{ fields: {} }, { title: 'Is required.' }],
    [{ fields: { title: '  ' } }, { title: 'Is required.' }],
    [
      { fields: { title: 7, titel: 'x' } },
      { title: 'Must be text.', titel: 'Is not a field of this service. Did you mean "title"?' },
    ],
    [
      { fields: { title: 'x', introductionImage: 'javascript:x' } },
      { introductionImage: expect.stringContaining('Must be a path') },
    ],
    [{ fields: { title: 'a\u0000b' } }, { 'fields.title': expect.stringContaining('NUL') }],
    [{ fields: { title: 'x' }, pubish: true }, { pubish: 'Is not known. Did you mean "publish"?' }],
    [{ fields: { title: 'x' }, locale: 'fr_FR' }, { locale: 'The website has no locale fr_FR. It has en_US, pt_BR.' }],
    [
      { fields: { title: 'x' }, publishStartDate: '2030-01-01T10:00' },
      { publishStartDate: expect.stringContaining('offset') },
    ],
    [
      { fields: { title: 'x' }, publishStartDate: '2030-01-02', publishEndDate: '2030-01-01' },
      { publishEndDate: 'Must be after the start date.' },
    ],
  ])('%j is refused', async (body, fields) => {
    expect((await portal.call('POST', await contentsPath(), body)).body).toEqual({
      error: { statusCode: 400, message: expect.any(String), fields },
    });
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

  test('describes its inputs and outputs from the operations', async () => {
    const { patch } = (await portal.api('GET', '/openapi.json')).paths['/contents/{id}'];
    expect(patch.parameters).toMatchObject([{ name: 'id', in: 'path', required: true }]);
    expect(patch.requestBody.content['application/json'].schema.required).toEqual(['version']);
    expect(patch.responses[200].content['application/json'].schema.required).toEqual(
      expect.arrayContaining(['id', 'state', 'url']),
    );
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
