import { decodeHTML } from 'entities';
import { beforeAll, describe, expect, test } from 'vitest';
import { useWarmPortal } from '../support/fixtures';
import { photo } from '../support/images';
import { TOKEN } from '../support/portal-client';
import { query } from '../support/processes';
import { addForm, addFormPage, PDF, WORKSHOP } from '../support/questionnaire';

const portal = useWarmPortal();
let workshop;

beforeAll(async () => {
  workshop = await addForm(portal, WORKSHOP);
});

const file = (name, bytes) => new File([bytes], name);
const textOf = (html = '') => decodeHTML(html.replace(/<[^>]*>/g, ''));
const attributeOf = (tag, name) => decodeHTML(new RegExp(` ${name}="([^"]*)"`).exec(tag)?.[1] ?? '');

/** What a browser would send of a form that nobody touches. */
function valuesIn(html) {
  const values = {};
  for (const [tag] of html.replace(/<fieldset[^>]* disabled[^]*?<\/fieldset>/g, '').matchAll(/<input[^>]*>/g)) {
    const type = attributeOf(tag, 'type');
    const isSent = ['checkbox', 'radio'].includes(type) ? tag.includes(' checked') : type !== 'file';
    const name = attributeOf(tag, 'name');
    if (isSent) values[name] = [...(values[name] ?? []), attributeOf(tag, 'value')];
  }
  return values;
}

/** One of a page's forms, as a browser without JavaScript holds it. */
async function open(path, index = 0) {
  const page = await portal.get(path);
  const html = page.html.match(/<form class="lum-form"[^]*?<\/form>/g)[index];
  const values = valuesIn(html);
  const action = attributeOf(html, 'action');
  function post(typed, to = action) {
    const body = new FormData();
    for (const [name, value] of Object.entries({ ...values, ...typed })) {
      for (const each of [value].flat()) body.append(name, each);
    }
    return portal.fetch(to, { method: 'POST', body, redirect: 'manual', headers: { origin: portal.origin } });
  }
  const summary = /class="lum-error-summary"[^]*?<\/ul>/.exec(html)?.[0] ?? '';
  return {
    page,
    html,
    action,
    values,
    post,
    heading: textOf(/class="lum-step-heading">([^]*?)<\/h2>/.exec(html)?.[1]),
    outcome: textOf(/class="lum-outcome[^>]*>([^]*?)<\/p>/.exec(page.html)?.[1]),
    problems: [...summary.matchAll(/<li>([^]*?)<\/li>/g)].map(([, line]) => textOf(line)),
    async send(typed) {
      const response = await post(typed);
      expect(response.status).toBe(303);
      return open(response.headers.get('location').split('#')[0], index);
    },
  };
}

const answersOf = async (name, form = workshop) => (await form.answers()).filter(({ fields }) => fields.name === name);
const sendWhole = async (typed) => (await open(workshop.url)).send({ consent: 'true', ...typed });

describe('without JavaScript', () => {
  test('the steps are turned, checked one by one, and keep what was typed and attached', async () => {
    const first = await open(workshop.url);
    expect(textOf(first.html)).toContain('Only if your answer to “Diet” is “Other”:');
    const refused = await first.send({ lumMove: 'next', stays: 'true', letter: file('letter.pdf', PDF) });
    expect(refused.problems).toEqual(['Name Fill in this field.']);
    expect(textOf(refused.html)).toContain('Keep letter.pdf');

    const second = await refused.send({ lumMove: 'next', name: 'Stepper' });
    expect(second.heading).toBe('Step 2 of 3 Your room');
    const back = await second.send({ lumMove: 'back', nights: '9' });
    expect(back).toMatchObject({ heading: 'Step 1 of 3 About you', problems: [], values: { nights: ['9'] } });
    const last = await back.send({ lumMove: 'next', stays: [] });
    expect(last.heading).toBe('Step 2 of 2 Nearly done');
    expect(await answersOf('Stepper')).toEqual([]);

    const sent = await last.send({ topics: ['tides', 'reefs'], consent: 'true' });
    expect(sent.outcome).toBe('Sent. Thank you.');
    const [{ fields }] = await answersOf('Stepper');
    expect(fields).toMatchObject({ stays: false, nights: null, topics: ['tides', 'reefs'], consent: true });
    expect(fields.letter).toMatch(/^[0-9A-F]{32}$/);
  });

  test('of two forms on a cached page, each has its own inputs and errors', async () => {
    const openDay = await portal.named('service-instances', 'Open day registration');
    const { url } = await addFormPage(portal, 'Two forms', [workshop.instanceId, openDay.id]);
    await portal.get(url);
    const second = await open(url, 1);
    expect(second.page.cache).toBe('HIT');
    const ids = second.page.html.match(/ id="lum-[^"]+"/g);
    expect(new Set(ids).size).toBe(ids.length);
    const refused = await second.send({ name: '<b>Sample</b>', email: 'none', consent: 'true' });
    expect(refused.problems).toEqual([expect.stringMatching(/^Email /)]);
    expect(refused.values.name).toEqual(['<b>Sample</b>']);
    expect(refused.page.html.match(/class="lum-error-summary"/g)).toHaveLength(1);
    expect(refused.page.html.match(/value="&lt;b&gt;Sample/g)).toHaveLength(1);
    expect((await open(url, 1)).values.name).toEqual(['']);
  });
});

describe('the server', () => {
  test('drops the answers to hidden questions, and neither requires nor checks them', async () => {
    await sendWhole({ name: 'Hider', diet: 'any', dietNote: 'Smuggled', nights: 'many', unknown: 'x' });
    const [{ fields }] = await answersOf('Hider');
    expect(fields).toMatchObject({ diet: 'any', dietNote: null, arrival: null, nights: null });
  });

  test.each([
    [{ diet: 'other' }, 'What can you eat? Fill in'],
    [{ diet: 'any,other' }, 'Diet '],
    [{ stays: 'on' }, 'Arrival Fill in'],
    [{ stays: 'true', arrival: '2030-02-31' }, 'Arrival '],
    [{ stays: 'true', arrival: '2030-02-01', nights: '4' }, 'How many nights? '],
    [{ topics: 'storms' }, 'Topics '],
    [{ consent: [] }, 'You may keep my details Tick this box'],
    [{ consent: 'false' }, 'You may keep my details Tick this box'],
    [{ letter: 'https://example.org/letter.pdf' }, 'Letter A file that you attached is no longer there'],
    [
      { letter: file('large.pdf', Buffer.concat([PDF, Buffer.alloc(300_000)])) },
      'Letter large.pdf: The file is larger',
    ],
    [{ letter: file('page.pdf', '<html><script>1</script>') }, 'Letter page.pdf: The file’s name or content'],
    [{ photos: file('drawing.svg', '<svg/>') }, 'Photos drawing.svg: The file’s name or content'],
    [{ photos: Array.from({ length: 11 }, (_, n) => file(`${n}.txt`, 'Text')) }, 'Photos These are more files'],
  ])('refuses mistake %# on its own step, and keeps the rest', async (typed, problem) => {
    const refused = await sendWhole({ name: 'Refused', ...typed });
    expect(refused.problems).toEqual([expect.stringContaining(problem)]);
    expect(refused.values.name).toEqual(['Refused']);
    expect(await answersOf('Refused')).toEqual([]);
  });

  test('makes one answer of a double click, also with a file', async () => {
    const form = await open(workshop.url);
    const typed = { name: 'Twice', consent: 'true', letter: file('letter.pdf', PDF) };
    const sent = await Promise.all([form.send(typed), form.send(typed)]);
    expect(sent.map(({ outcome }) => outcome)).toEqual(['Sent. Thank you.', 'Sent. Thank you.']);
    expect(await answersOf('Twice')).toHaveLength(1);
  });

  test('takes no post from a guest whom no page has shown the form', async () => {
    const form = await open(workshop.url);
    const guessed = form.action.replace(/lumII=\w+/, `lumII=${workshop.instanceId}`);
    const response = await form.post({ name: 'Guesser', consent: 'true' }, guessed);
    expect(response.status).toBe(401);
  });

  test('has a form that was changed meanwhile read over once', async () => {
    const blueprint = { ...structuredClone(WORKSHOP), name: { en_US: 'Changing' } };
    const changing = await addForm(portal, blueprint);
    const form = await open(changing.url);
    blueprint.steps[2].sections[0].fields.at(-1).label.en_US = 'You may publish my details';
    await portal.api('PATCH', `/blueprints/${changing.id}`, { blueprint });
    const last = await form.send({ name: 'Early', lumMove: 'next' });
    const refused = await last.send({ consent: 'true' });
    expect(refused.outcome).toContain('was changed while you were filling it in');
    expect(refused.heading).toContain('About you');
    expect(await answersOf('Early', changing)).toEqual([]);
    await refused.send({});
    expect(await answersOf('Early', changing)).toHaveLength(1);
  });
});

describe('an attached file', () => {
  const editor = { authorization: `Bearer ${TOKEN}` };
  const download = (id, headers, search = '') => portal.fetch(`/lumis/files/${id}/file${search}`, { headers });

  test('is only for those who read the answers, is never shown inline, and serves one answer', async () => {
    await sendWhole({ name: 'Sender', photos: file('photo.jpg', await photo()) });
    const [{ fields }] = await answersOf('Sender');
    expect((await download(fields.photos)).status).toBe(404);
    for (const search of ['', '?w=320']) {
      const { headers } = await download(fields.photos, { ...editor, accept: 'image/*' }, search);
      expect(headers.get('content-disposition')).toBe('attachment; filename="photo.jpg"');
    }
    const borrowed = await sendWhole({ name: 'Borrower', photos: fields.photos });
    expect(borrowed.problems).toEqual([expect.stringContaining('no longer there')]);
    expect(borrowed.html).not.toContain('photo.jpg');
  });

  test('that no answer uses is closed to all, and the oldest make room', async () => {
    const attach = async () => (await sendWhole({ letter: file('letter.pdf', PDF) })).values.letter[0];
    const id = await attach();
    expect((await download(id)).status).toBe(404);
    expect((await download(id, editor)).status).toBe(404);
    await query(portal.env.DATABASE_URL, 'UPDATE "StoredFile" SET size = $1 WHERE id = $2', [3 * 1024 ** 3, id]);
    const newerId = await attach();
    const kept = () =>
      query(portal.env.DATABASE_URL, 'SELECT id FROM "StoredFile" WHERE id = ANY($1)', [[id, newerId]]);
    await expect.poll(kept, { timeout: 30_000 }).toEqual([{ id: newerId }]);
  });
});

test('the demo takes a registration, in Portuguese too', async () => {
  expect(textOf((await open('/open-day')).html)).toContain('Letter of permission');
  const form = await open('/pt-br/portas-abertas');
  const refused = await form.send({ name: 'Amostra', email: 'amostra@example.org', permission: file('a.pdf', PDF) });
  expect(refused.problems).toEqual([expect.stringContaining('Marque esta caixa')]);
  await refused.send({ consent: 'true' });
  const { id } = await portal.named('service-instances', 'Open day registration');
  const { items } = await portal.api('GET', `/service-instances/${id}/contents`);
  expect(items).toMatchObject([{ fields: { name: 'Amostra', permission: expect.any(String) } }]);
});
