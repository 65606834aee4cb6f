import { describe, expect, test } from 'vitest';
import { readForm } from '@/lib/entry/api/browser-requests';
import { useInProcessPortal } from '../support/in-process-portal';

const portal = useInProcessPortal();

async function save(fields) {
  const { id } = await portal.named('service-instances', 'News');
  return portal.call('POST', `/service-instances/${id}/contents`, { fields: { title: 'Limits', ...fields } });
}

const namesUpTo = (count) => Object.fromEntries(Array.from({ length: count }, (_, index) => [`x${index}`, 1]));

describe('rich text', () => {
  test('is saved up to the limit of nesting, and refused beyond it', async () => {
    const deepest = `${'<div>'.repeat(200)}Deep${'</div>'.repeat(200)}`;
    expect((await save({ content: deepest })).body.fields.content).toBe(deepest);
    for (const depth of [201, 300_000]) {
      const { status, body } = await save({ content: '<div>'.repeat(depth) });
      expect([status, body.error.fields]).toEqual([400, { content: 'Is nested deeper than 200 levels.' }]);
    }
  });

  test('is refused with too many elements', async () => {
    const { body } = await save({ content: '<br>'.repeat(100_001) });
    expect(body.error.fields.content).toBe('Has more than 100,000 HTML elements.');
  });
});

test('rich text is refused when escaping takes it past the limit of its length', async () => {
  const { body } = await save({ content: `<p title="${'&'.repeat(500_000)}">` });
  expect(body.error.fieldErrors.content.code).toBe('too_long');
});

test('a text may hold any number of what counts as values outside it', async () => {
  const content = '"[{,\\'.repeat(60_000);
  expect((await save({ content })).body.fields.content).toBe(content);
});

test.each([
  ['redirects', (id) => `/websites/${id}/redirects/import`, 'too_many_rows'],
  ['synonyms', () => '/search/synonym-files/en_US', 'too_many_synonym_rules'],
])('a file of %s with too many lines is refused before they are read', async (_name, pathOf, code) => {
  const [{ id }] = (await portal.api('GET', '/websites')).items;
  const { body } = await portal.call('POST', pathOf(id), `"=>\n${'a\n'.repeat(100_000)}`);
  expect(body.error.code).toBe(code);
});

describe('a refusal stays short', () => {
  test.each([1000, 300_000])('and names the first of %i unknown fields', async (count) => {
    const { status, body } = await save(namesUpTo(count));
    expect(status).toBe(400);
    expect(body.error.message).toMatch(/x0.*x1.*x2/);
    expect(JSON.stringify(body).length).toBeLessThan(5000);
  });

  test.each([
    ['unknown keys', namesUpTo(1000), 'x0: '],
    ['one long unknown key', { ['k'.repeat(1_000_000)]: 1 }, 'kkk…: '],
    ['wrong entries', { groupIds: Array(1000).fill(1) }, 'There are 800 more problems.'],
    ['too many lists', { groupIds: Array(60_000).fill([]) }, 'more than 50,000 values'],
    ['too many values', { groupIds: Array(200_000).fill(1) }, 'more than 50,000 values'],
  ])('with %s', async (_name, more, words) => {
    const { status, body } = await portal.call('POST', '/users', { login: 'sample', name: 'Sample', ...more });
    expect(status).toBe(400);
    expect(body.error.message).toContain(words);
    expect(JSON.stringify(body).length).toBeLessThan(60_000);
  });
});

describe.each([
  ['URL-encoded', () => new URLSearchParams()],
  ['multipart', () => new FormData()],
])('a %s form', (_name, createForm) => {
  function formOf(count) {
    const body = createForm();
    for (let index = 0; index < count; index++) body.append('ticked', 'a&b');
    return readForm(new Request('http://localhost/', { method: 'POST', body }), 5120);
  }

  test('takes 10,000 values, and no more', async () => {
    expect((await formOf(10_000)).ticked).toHaveLength(10_000);
    await expect(formOf(10_001)).rejects.toThrow('The form has more than 10,000 values.');
  });
});
