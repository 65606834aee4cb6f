import { parse } from 'csv-parse/sync';
import readExcel from 'read-excel-file/node';
import { beforeAll, describe, expect, test } from 'vitest';
import { Archive } from '@/lib/base/files';
import { database, SYSTEM } from '@/lib/base/platform';
import { handleAnswersExport } from '@/lib/entry/api/handle-answers-export';
import { operations, run } from '@/lib/entry/portal';
import { pruneAnswers } from '@/lib/features/answers/retention';
import { originalOf } from '@/lib/model/media';
import { submitForm } from '@/lib/rendering/doui';
import { addAnswers, surveyOf } from '../support/answers';
import { addressOf, build, buildShown, field, options } from '../support/blueprints';
import { useInProcessPortal } from '../support/in-process-portal';
import { useMailbox } from '../support/mailbox';
import { TOKEN } from '../support/portal-client';
import { temporaryFolder, writeFiles } from '../support/processes';
import { readMail, registrationOf } from '../support/registrations';
import { addStaff } from '../support/staff';

const mailbox = await useMailbox();
const portal = useInProcessPortal({ SMTP_URL: mailbox.url });
const db = () => database().client;

const SPAMMER = { network: '192.0.2.1', filledTrap: true };
const DAY_MS = 86_400_000;

let staff;

beforeAll(async () => {
  staff = await addStaff(portal);
});

/** Returns the answer's id. */
async function send(form, typed, more = {}) {
  const values = Object.fromEntries(Object.entries(typed).map(([name, value]) => [name, [value].flat()]));
  await run(submitForm, { ...addressOf(form), values, ...more });
  const where = { serviceInstanceId: form.instanceId };
  return (await db().answer.findFirst({ where, orderBy: [{ receivedAt: 'desc' }, { id: 'desc' }] })).id;
}

const pathOf = (form, rest = '') => `/service-instances/${form.instanceId}/answers${rest}`;
const list = (form, filters = {}) => portal.api('GET', pathOf(form, `?${new URLSearchParams(filters)}`));
const titles = async (form, filters) => (await list(form, filters)).items.map(({ title }) => title);
const act = (form, action, input) => portal.api('POST', pathOf(form, `/${action}`), input);
const age = (id, days) =>
  db().answer.update({ where: { id }, data: { receivedAt: new Date(Date.now() - days * DAY_MS) } });

function changeQuestions(form, change) {
  const blueprint = structuredClone(form.blueprint);
  const [section] = blueprint.steps[0].sections;
  section.fields = change(section.fields);
  return portal.api('PATCH', `/blueprints/${form.id}`, { blueprint });
}

async function download(form, query = {}) {
  const url = `${portal.origin}/lumis/answers/${form.instanceId}?${new URLSearchParams(query)}`;
  const request = new Request(url, { headers: { authorization: `Bearer ${TOKEN}` } });
  const response = await handleAnswersExport(request, form.instanceId);
  return { response, bytes: Buffer.from(await response.arrayBuffer()) };
}

const csvOf = async (form, query = {}) => parse((await download(form, query)).bytes, { bom: true, columns: true });

async function sendWithFile(form, name) {
  const file = await portal.upload('paper.txt', name, { path: `/service-instances/${form.instanceId}/uploads` });
  const { id } = await portal.publish({ name, paper: file.id }, { into: form.instanceId });
  return { id, fileId: file.id };
}

async function untilJobsAreDone() {
  const due = () => db().$queryRaw`
    SELECT 1 FROM graphile_worker.jobs WHERE task_identifier ~ '^(mail|answers|uploads):' AND run_at <= now()`;
  await expect.poll(due).toEqual([]);
}

async function prune() {
  await run(pruneAnswers, {}, { actor: SYSTEM });
  await untilJobsAreDone();
}

describe('a form at a glance', () => {
  test('has its places, who waits and whether it is open', async () => {
    const registration = { capacity: 1, hasWaitingList: true };
    const form = await buildShown(portal, registrationOf('Glance', registration, { receipt: undefined }));
    const summaries = async (input) => (await run(operations.summarizeForms, input, { actor: SYSTEM })).items;
    for (const name of ['Placed', 'Waiting']) await send(form, { name });
    const counts = { new: 2, confirmed: 1, waiting: 1 };
    expect(await summaries({ id: form.instanceId })).toMatchObject([
      { capacity: 1, availability: 'waitingList', counts },
    ]);
    const blueprint = { ...form.blueprint, registration: { ...registration, closesAt: '2020-01-01' } };
    await portal.api('PATCH', `/blueprints/${form.id}`, { blueprint });
    expect((await summaries({})).find(({ id }) => id === form.instanceId).availability).toBe('closed');
  });

  test('has the published pages that show it', async () => {
    const pagesOf = async (id) => (await run(operations.listFormPages, { id }, { actor: SYSTEM })).items;
    const { id } = await portal.named('service-instances', 'Open day registration');
    expect(await pagesOf(id)).toContainEqual({ title: 'Open day', url: '/open-day' });
    expect(await pagesOf((await build(surveyOf('Nowhere'))).instanceId)).toEqual([]);
  });
});

describe('an inbox', () => {
  const ids = {};
  let form;

  beforeAll(async () => {
    form = await buildShown(portal, surveyOf('Visit'));
    ids.first = await send(form, { name: 'First', day: 'mon', tours: ['labs', 'port'], comment: 'Chegarei à tarde' });
    ids.second = await send(form, { name: 'Second', day: 'tue', tours: ['labs'], news: 'true' });
    ids.third = await send(form, { name: 'Third', day: 'mon' });
    ids.spam = await send(form, { name: 'Spam', day: 'wed' }, { sender: SPAMMER });
    await db().answer.update({ where: { id: ids.first }, data: { receivedAt: '2020-03-10T12:00:00Z' } });
  });

  test('lists the newest first, and keeps what is set aside apart until it is accepted', async () => {
    const { items } = await list(form);
    expect(items.map(({ title }) => title)).toEqual(['Third', 'Second', 'First']);
    expect(items[2].preview).toBe('MON · LABS, PORT · Chegarei à tarde');
    expect((await list(form, { folder: 'setAside' })).items).toMatchObject([{ title: 'Spam', doubt: 'trap' }]);
    expect((await portal.api('GET', pathOf(form, '/overview'))).counts).toMatchObject({ all: 3, new: 3, setAside: 1 });
    await portal.api('POST', `/answers/${ids.spam}/acceptance`, {});
    expect(await titles(form, { choices: 'day:wed' })).toEqual(['Spam']);
    expect(await act(form, 'delete', { answerIds: [ids.spam] })).toEqual({ count: 1 });
  });

  test.each([
    [{ q: 'A TARDE' }, ['First']],
    [{ q: 'comment' }, []],
    [{ q: 'chégarei À' }, ['First']],
    [{ q: "%' OR 1=1 --" }, []],
    [{ choices: 'day:mon' }, ['Third', 'First']],
    [{ choices: 'day:mon\ntours:labs' }, ['First']],
    [{ choices: 'news:true' }, ['Second']],
    [{ from: '2020-03-10', until: '2020-03-10' }, ['First']],
    [{ from: '2020-03-11' }, ['Third', 'Second']],
    [{ until: '9999-12-31', from: '0000-01-01' }, ['Third', 'Second', 'First']],
  ])('filters the list, the charts and the export alike by %j', async (filters, expected) => {
    expect(await titles(form, filters)).toEqual(expected);
    expect((await csvOf(form, filters)).map((row) => row.Name)).toEqual(expected);
    const counted = await portal.api('GET', pathOf(form, `/choices?${new URLSearchParams(filters)}`));
    expect(counted.total).toBe(expected.length);
  });

  test.each(['folder=old', 'choices=day', 'from=2020-02-30', 'assignee=someone'])(
    'refuses %s by name',
    async (query) => {
      const { status, body } = await portal.call('GET', pathOf(form, `?${query}`));
      expect([status, Object.keys(body.error.fields)]).toEqual([400, [query.split('=')[0]]]);
    },
  );

  test('counts each option, and each answer once', async () => {
    const { questions } = await portal.api('GET', pathOf(form, '/choices'));
    const tallies = questions.map(({ id, answered, options: all }) => [id, answered, all.map(({ count }) => count)]);
    expect(tallies).toEqual([
      ['day', 3, [2, 1, 0]],
      ['tours', 2, [2, 1, 0]],
      ['news', 3, [1, 2]],
    ]);
  });

  test('marks several at once, but none of another form, and walks along the filtered list', async () => {
    const foreignId = await send(await buildShown(portal, surveyOf('Other')), { name: 'Foreign' });
    const answerIds = [ids.first, ids.third, foreignId];
    expect(await act(form, 'mark', { answerIds, state: 'done' })).toEqual({ count: 2 });
    expect(await act(form, 'delete', { answerIds: [foreignId] })).toEqual({ count: 0 });
    expect((await portal.api('GET', `/answers/${foreignId}`)).state).toBe('new');
    const third = await portal.api('GET', `/answers/${ids.third}?folder=done`);
    expect(third).toMatchObject({ state: 'done', newerId: null, olderId: ids.first });
  });

  test('assigns only to someone who may read it, who is told once and without its words', async () => {
    const outsider = await portal.addUser('outsider');
    const people = await portal.api('GET', pathOf(form, '/assignees'));
    expect(people.items.map(({ login }) => login)).toEqual(['admin', 'author', 'editor']);
    const answerIds = [ids.second];
    const refused = await portal.call('POST', pathOf(form, '/assign'), { answerIds, assigneeId: outsider.id });
    expect(refused.body.error.fields.assigneeId).toBe('That person cannot read this form’s answers.');

    await act(form, 'assign', { answerIds, assigneeId: staff.author.id });
    expect(await act(form, 'assign', { answerIds, assigneeId: staff.author.id })).toEqual({ count: 0 });
    const own = await portal.call('GET', pathOf(form, '?assignee=me'), undefined, staff.author.token);
    expect(own.body.items).toMatchObject([{ title: 'Second', assignee: { name: 'author' } }]);
    expect(await titles(form, { assignee: 'nobody' })).toEqual(['Third', 'First']);
    await untilJobsAreDone();
    const mails = mailbox.mails.map(readMail).filter(({ headers }) => headers.includes('To: author@'));
    expect(mails.map(({ body }) => body)).toEqual([expect.stringContaining(`/${form.instanceId}/${ids.second}`)]);
    expect(mails[0].body).not.toContain('Second');
  });

  test('keeps notes, which are searched, and which a colleague cannot delete', async () => {
    const path = `/answers/${ids.third}/notes`;
    const { body: note } = await portal.call('POST', path, { text: 'Called <b>back</b>' }, staff.author.token);
    const { notes } = await portal.api('GET', `/answers/${ids.third}`);
    expect(notes).toMatchObject([{ text: 'Called <b>back</b>', author: 'author' }]);
    expect(await titles(form, { q: 'called' })).toEqual(['Third']);
    expect((await portal.call('DELETE', `${path}/${note.id}`, undefined, staff.editor.token)).status).toBe(403);
    expect((await portal.call('DELETE', `${path}/${note.id}`, undefined, staff.author.token)).status).toBe(204);
    expect((await portal.call('POST', path, { text: ' ' })).status).toBe(400);
  });
});

test('an answer keeps its questions as they were asked, on its screen, in charts and in exports', async () => {
  const form = await buildShown(portal, surveyOf('Changing'));
  const id = await send(form, { name: 'Early', day: 'mon', tours: ['ship'], guests: '2' });
  await changeQuestions(form, ([name, , day, tours]) => [
    { ...name, label: { en_US: 'Full name' } },
    { ...day, options: [{ value: 'mon', label: { en_US: 'Another Monday' } }] },
    { ...tours, members: [field('tour', 'string', { options: options('labs') })] },
    field('diet'),
  ]);
  await send(form, { name: 'Late', day: 'mon', diet: 'None' });

  const { replies } = await portal.api('GET', `/answers/${id}`);
  expect(replies.filter(({ text }) => text).map(({ label, text, since }) => [label, text, since])).toEqual([
    ['Name', 'Early', 'reworded'],
    ['Day', 'MON', undefined],
    ['Tours', 'SHIP', undefined],
    ['Guests', '2', 'removed'],
    ['News', 'No', 'removed'],
  ]);
  expect(replies.map((reply) => reply.id)).not.toContain('diet');
  expect(await csvOf(form)).toMatchObject([
    { 'Full name': 'Late', Day: 'Another Monday', Diet: 'None', 'Guests (removed)': '' },
    { 'Full name': 'Early', Day: 'MON', Tours: 'SHIP', Diet: '', 'Guests (removed)': '2' },
  ]);
  const { questions } = await portal.api('GET', pathOf(form, '/choices'));
  expect(questions[1].options).toMatchObject([{ count: 0 }, { label: 'SHIP', isRemoved: true, count: 1 }]);
  expect(questions[2]).toMatchObject({ id: 'news', isRemoved: true, answered: 1 });
});

describe('an export', () => {
  const TEXTS = [
    '=HYPERLINK("http://example.org")',
    '+1+1',
    '@SUM(A1)',
    '-2',
    '007',
    '</t><f>1</f> & _x0041_',
    'a,"b"\nc',
  ];
  let form;

  beforeAll(async () => {
    form = await buildShown(portal, surveyOf('Visita: 1/2 ação'));
    for (const comment of TEXTS) await send(form, { comment, guests: '-3', arrival: '2030-01-31' });
  });

  test('as CSV keeps a text from being a formula, and a number a number', async () => {
    const rows = (await csvOf(form)).reverse();
    const guarded = TEXTS.map((text, index) => (index < 4 ? `'${text}` : text));
    expect(rows.map((row) => row.Comment)).toEqual(guarded);
    expect(rows[0]).toMatchObject({ Guests: '-3', Arrival: '2030-01-31', State: 'New' });
  });

  test('as a workbook has typed cells and no formula, and is in the audit trail', async () => {
    const { response, bytes } = await download(form, { format: 'xlsx', language: 'pt_BR' });
    expect(response.headers.get('content-disposition')).toMatch(/^attachment; filename="Visita-1-2-a__o-[\d-]+\.xlsx"/);
    const [{ data }] = await readExcel(bytes);
    const column = (heading) =>
      data
        .slice(1)
        .map((row) => row[data[0].indexOf(heading)])
        .reverse();
    // This reader leaves Excel's escape of an underscore as it is.
    expect(column('Comment').map((text) => text.replace('_x005F', ''))).toEqual(TEXTS);
    expect([column('Guests')[0], column('Arrival')[0], column('Estado')[0]]).toEqual([
      -3,
      new Date('2030-01-31'),
      'Nova',
    ]);
    const archive = await Archive.open(`${writeFiles(temporaryFolder(), { 'a.xlsx': bytes })}/a.xlsx`);
    const parts = await archive.readAll(['xl/worksheets/sheet1.xml']);
    archive.close();
    expect(String([...parts.values()][0])).not.toContain('<f>');
    const [entry] = (await portal.api('GET', '/audit?entity=answers&action=exported')).items;
    expect(entry).toMatchObject({ actor: 'admin', details: { count: TEXTS.length } });
  });

  test('has each answer once across its batches, and choices in the reader’s language', async () => {
    const day = field('day', 'string', { options: [{ value: 'mon', label: { en_US: 'Monday', pt_BR: 'Segunda' } }] });
    const large = await buildShown(portal, surveyOf('Large'));
    await changeQuestions(large, ([name]) => [name, day]);
    const modelId = await send(large, { name: 'Model', day: 'mon' }, { locale: 'pt_BR' });
    await addAnswers(portal.env.DATABASE_URL, modelId, 1, 999);
    const rows = await csvOf(large);
    expect([rows.length, new Set(rows.map((row) => row.Name)).size]).toEqual([1000, 1000]);
    expect(rows[0]).toMatchObject({ Name: 'Model', Day: 'Monday', Language: 'pt_BR' });
    expect((await portal.api('GET', `/answers/${modelId}`)).replies[1].text).toBe('Segunda');
    expect(await list(large, { cursor: '990' })).toMatchObject({ total: 1000, next: null, items: { length: 10 } });
  });
});

describe('deleting', () => {
  test('after a set time takes uploads, notes and what is in the trash along, and asks first', async () => {
    const form = await buildShown(portal, surveyOf('Brief'));
    const old = await sendWithFile(form, 'Old');
    const recent = await sendWithFile(form, 'Recent');
    const trashedId = await send(form, { name: 'Trashed' });
    await portal.api('POST', `/answers/${old.id}/notes`, { text: 'A note' });
    await portal.api('DELETE', `/contents/${trashedId}`);
    await Promise.all([age(old.id, 31), age(trashedId, 31), age(recent.id, 29)]);
    const { replies } = await portal.api('GET', `/answers/${old.id}`);
    expect(replies.at(-1).files).toMatchObject([{ href: `/lumis/files/${old.fileId}/paper.txt?download` }]);

    const input = { id: form.id, blueprint: { ...form.blueprint, keepDays: 30 } };
    const asking = run(operations.updateBlueprint, input, { actor: SYSTEM, acceptance: 'none' });
    const { details } = await asking.catch((error) => error);
    expect(details.review.consequences[0].lines[0].text).toMatchObject({ parameters: { count: 2 } });
    await run(operations.updateBlueprint, input, { actor: SYSTEM });
    await prune();

    expect(await titles(form)).toEqual(['Recent']);
    expect(await db().content.count({ where: { serviceInstanceId: form.instanceId } })).toBe(1);
    expect(await db().trash.count({ where: { id: trashedId } })).toBe(0);
    expect(await db().answerNote.count({ where: { answerId: old.id } })).toBe(0);
    expect([await originalOf(old.fileId).exists(), await originalOf(recent.fileId).exists()]).toEqual([false, true]);
  });

  test('of registrations counts from their closing, and offers nobody a place afterwards', async () => {
    const registration = { capacity: 1, hasWaitingList: true, closesAt: '2999-01-01' };
    const form = await buildShown(portal, { ...registrationOf('Past event', registration), keepDays: 30 });
    await age(await send(form, { name: 'Placed', email: 'placed@example.org' }), 90);
    await age(await send(form, { name: 'Waiting', email: 'waiting@example.org' }), 80);
    await prune();
    expect(await titles(form)).toEqual(['Waiting', 'Placed']);
    const mailCount = mailbox.mails.length;
    const blueprint = { ...form.blueprint, registration: { ...registration, closesAt: '2020-01-01' } };
    await portal.api('PATCH', `/blueprints/${form.id}`, { blueprint });
    await prune();
    expect([await titles(form), mailbox.mails.length]).toEqual([[], mailCount]);
  });

  test('is refused a set time that would give places away while people can register', async () => {
    const building = buildShown(portal, { ...registrationOf('Endless', { capacity: 1 }), keepDays: 30 });
    await expect(building).rejects.toMatchObject({
      fieldErrors: { 'blueprint.keepDays': { code: 'keep_days_need_closing' } },
    });
  });

  test('by hand gives the place to the next who waits', async () => {
    const form = await buildShown(
      portal,
      registrationOf('Tour', { capacity: 1, hasWaitingList: true }, { receipt: undefined }),
    );
    const placedId = await send(form, { name: 'Placed' });
    await send(form, { name: 'Next' });
    expect(await titles(form, { registration: 'waiting' })).toEqual(['Next']);
    await act(form, 'delete', { answerIds: [placedId] });
    expect(await titles(form, { registration: 'confirmed' })).toEqual(['Next']);
  });

  test('of the contact form’s messages is set on each form, and goes on past one batch', async () => {
    const contact = { instanceId: (await portal.named('service-instances', 'Contact')).id };
    const fields = { name: 'Writer', email: 'writer@example.org', message: 'Hello' };
    const { id } = await portal.publish(fields, { into: contact.instanceId });
    expect((await list(contact)).items[0]).toMatchObject({ title: 'Writer', preview: 'writer@example.org · Hello' });
    await age(id, 8);
    await addAnswers(portal.env.DATABASE_URL, id, 1, 205);
    await act(contact, 'retention', { keepDays: 7 });
    await prune();
    expect(await titles(contact)).toEqual([]);
  });

  test('finds a person in every form that one may read, and leaves nothing of them', async () => {
    const email = 'sample.person@example.org';
    const open = await buildShown(portal, surveyOf('Open'));
    const closed = await buildShown(portal, surveyOf('Closed'));
    await send(closed, { email });
    await portal.allow({ id: closed.instanceId }, {}, false);
    await send(open, { email: email.toUpperCase() }, { sender: SPAMMER });
    await portal.api('DELETE', `/contents/${await send(open, { name: email, email })}`);
    await send(open, { email: `other.${email}` });

    const find = async (token) => (await portal.call('POST', '/answers/find-person', { q: email }, token)).body.items;
    const found = await find(staff.author.token);
    expect(found.map(({ formName, isExact, isTrashed }) => [formName, isExact, isTrashed])).toEqual([
      ['Open', false, false],
      ['Open', true, true],
      ['Open', true, false],
    ]);
    await act(open, 'delete', { answerIds: found.slice(1).map(({ id }) => id) });
    expect((await find(TOKEN)).map(({ formName }) => formName).sort()).toEqual(['Closed', 'Open']);
    const traces = await db().$queryRaw`
      SELECT 1 FROM "Trash" t WHERE t::text ILIKE ${`%${email}%`}
      UNION ALL SELECT 1 FROM "AuditEntry" e WHERE e::text ILIKE ${`%${email}%`}`;
    expect(traces).toEqual([]);
  });
});
