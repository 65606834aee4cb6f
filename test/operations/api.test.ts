import { describe, expect, test } from 'vitest';
import { useInProcessPortal } from '../support/in-process-portal';
import { query } from '../support/processes';

const portal = useInProcessPortal();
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

  test('a guest reads the published version while a newer draft exists', async () => {
    const item = await portal.publish('Shown');
    await portal.edit(item, { fields: { title: 'Unshown' }, publishStartDate: '2999-01-01' });
    expect((await portal.call('GET', `/contents/${item.id}`, undefined, null)).body.fields.title).toBe('Shown');
  });

  test('lists page through every item once', async () => {
    const seen = [];
    let list = { next: '0' };
    while (list.next) {
      list = await portal.api('GET', `${await contentsPath()}?limit=4&cursor=${list.next}`);
      seen.push(...list.items);
    }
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
      error: {
        statusCode: 400,
        code: 'invalid_fields',
        message: expect.any(String),
        parameters: expect.any(Object),
        fields,
        fieldErrors: Object.fromEntries(
          Object.keys(fields).map((id) => [id, expect.objectContaining({ code: expect.any(String) })]),
        ),
      },
    });
  });
});

test('the API describes its inputs and outputs from the operations', async () => {
  const { patch } = (await portal.api('GET', '/openapi.json')).paths['/contents/{id}'];
  expect(patch.parameters).toMatchObject([{ name: 'id', in: 'path', required: true }]);
  expect(patch.requestBody.content['application/json'].schema.required).toEqual(['version']);
  expect(patch.responses[200].content['application/json'].schema.required).toEqual(
    expect.arrayContaining(['id', 'state', 'url']),
  );
});
