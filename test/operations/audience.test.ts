import { beforeAll, describe, expect, test } from 'vitest';
import { importContents } from '@/lib/administration/transfer';
import { ADMINISTRATORS, database, REGISTERED_USERS, SYSTEM } from '@/lib/base/platform';
import { run } from '@/lib/entry/portal';
import { actorForToken } from '@/lib/model/access';
import { allControls, autosave, renderAdminScreen, submitForm } from '@/lib/rendering/doui';
import { useInProcessPortal } from '../support/in-process-portal';
import { TOKEN } from '../support/portal-client';
import { addStaff } from '../support/staff';
import { ship } from '../support/transfers';

const portal = useInProcessPortal();
const SOON = '2999-03-01T12:00:00.000Z';
const LATER = '2999-04-01T12:00:00.000Z';
let staff;
let board;
let clerk;
let director;
let author;
let editor;

beforeAll(async () => {
  staff = await portal.api('POST', '/groups', { name: 'Office' });
  board = await portal.api('POST', '/groups', { name: 'Board' });
  clerk = await portal.addUser('clerk', [staff]);
  director = await portal.addUser('director', [board]);
  ({ author, editor } = await addStaff(portal));
});

/** The title that a guest, or that person, gets. */
async function seen({ id, locale }, person = { token: '' }) {
  const { body } = await portal.call('GET', `/contents/${id}?locale=${locale}`, undefined, person.token);
  return body.fields?.title;
}
const latest = ({ id, locale }) => portal.api('GET', `/contents/${id}?locale=${locale}`);
const restricted = (title, more) => portal.publish(title, { publishToPrincipals: [staff.id], ...more });
const translate = ({ id }, title, more) =>
  portal.api('POST', `/contents/${id}/translations`, { locale: 'pt_BR', fields: { title }, publish: true, ...more });

async function screen(address) {
  const actor = await actorForToken(database().client, TOKEN);
  const { rendered } = await run(renderAdminScreen, address, { actor });
  return { actor, views: allControls(rendered.controls).flatMap(({ view }) => view ?? []) };
}

/** An item's form as it is now, to be sent at any later time. */
async function openForm({ id, serviceInstanceId }, locale = 'en_US') {
  const address = { serviceInstanceId, interfaceId: 'edit', locale, query: `lumItemId=${id}` };
  const { actor, views } = await screen(address);
  const inputs = views.filter(({ kind }) => kind === 'input').map(({ name, value }) => [name, value]);
  const form = views.find(({ kind }) => kind === 'form');
  const values = { ...form.hidden, ...Object.fromEntries(inputs) };
  const posted = (changes) =>
    Object.fromEntries(Object.entries({ ...values, ...changes }).map(([name, value]) => [name, [value]]));
  return {
    bar: views.find(({ kind }) => kind === 'publishing'),
    save: (lumTransition, changes) =>
      run(submitForm, { ...address, actionId: 'commit', values: posted({ lumTransition, ...changes }) }, { actor }),
    async typeAndLeave(changes) {
      const tab = { ...address, query: new URL(form.keeping.url, portal.origin).search };
      await run(autosave, { ...tab, intent: 'keep', values: posted(changes) }, { actor });
      await run(autosave, { ...tab, intent: 'leave' }, { actor });
    },
  };
}

describe('a wider audience', () => {
  test('waits for the draft that it was saved with, and the form says so', async () => {
    const item = await restricted('Secret');
    await (await openForm(item)).save('', { title: 'Harmless', publishToPrincipals: '' });
    expect([await seen(item), await seen(item, clerk)]).toEqual([undefined, 'Secret']);
    expect(await latest(item)).toMatchObject({ publishToPrincipals: [], publishedToPrincipals: [staff.id] });

    const form = await openForm(item);
    expect(form.bar.audience).toMatchObject({ inForce: 'Office', waiting: 'Everyone', isLive: true });
    await form.save('publish');
    expect(await seen(item)).toBe('Harmless');
  });

  test.each([{ title: 'Harmless' }, {}])('waits for the schedule beside the live version: %o', async (changes) => {
    const item = await restricted('Secret');
    await (await openForm(item)).save('publish', { ...changes, publishToPrincipals: '', publishStartDate: SOON });
    expect([await seen(item), await seen(item, clerk)]).toEqual([undefined, 'Secret']);
  });

  test('that an author asks for waits for the approval, and an author cannot narrow what is live', async () => {
    const item = await restricted('Secret');
    const ask = (patch) => portal.call('PATCH', `/contents/${item.id}`, { version: 1, ...patch }, author.token);
    expect((await ask({ fields: { title: 'Other' }, publishToPrincipals: [board.id] })).status).toBe(403);
    expect((await ask({ publishToPrincipals: [] })).status).toBe(403);
    const { body } = await ask({ fields: { title: 'Harmless' }, publishToPrincipals: [], transition: 'submit' });
    expect(await seen(item)).toBeUndefined();
    await portal.edit(body, { transition: 'approve' });
    expect(await seen(item)).toBe('Harmless');
  });

  test('opens no other language, unless a program sends it alone', async () => {
    const item = await restricted('Secret');
    const translation = await translate(item, 'Segredo');
    await (await openForm(item)).save('publish', { title: 'Harmless', publishToPrincipals: '' });
    expect([await seen(item), await seen(translation)]).toEqual(['Harmless', undefined]);
    expect((await openForm(item)).bar.audience.elsewhere).toEqual([{ locale: 'pt_BR', audience: 'Office' }]);
    await portal.edit(await latest(item), { publishToPrincipals: [] });
    expect(await seen(translation)).toBe('Segredo');
  });

  test('that waits is not taken over by a restored version or a new translation', async () => {
    const item = await restricted('Secret');
    await portal.edit(item, { fields: { title: 'Harmless' }, publishToPrincipals: [] });
    const translation = await translate(item, 'Segredo');
    await portal.api('POST', `/contents/${item.id}/versions`, { restore: 1, version: 2, publish: true });
    expect([await seen(item), await seen(translation), await seen(item, clerk)]).toEqual([
      undefined,
      undefined,
      'Secret',
    ]);
  });
});

describe('a narrower audience', () => {
  test('acts at once in every language, also on a version that is scheduled', async () => {
    const item = await portal.publish('Open');
    const translation = await translate(item, 'Aberto');
    const scheduled = await portal.edit(translation, {
      fields: { title: 'Depois' },
      publishStartDate: SOON,
      publish: true,
    });
    await (await openForm(item)).save('', { publishToPrincipals: staff.id });
    expect([await seen(item), await seen(translation), await seen(translation, clerk)]).toEqual([
      undefined,
      undefined,
      'Aberto',
    ]);
    expect((await latest(scheduled)).publishToPrincipals).toEqual([staff.id]);
  });

  test('that also adds someone leaves the live text to those who are in both', async () => {
    const item = await restricted('For the office');
    const draft = await portal.edit(item, { fields: { title: 'For the board' }, publishToPrincipals: [board.id] });
    expect([await seen(item), await seen(item, clerk), await seen(item, director)]).toEqual([
      undefined,
      undefined,
      undefined,
    ]);
    expect(draft.publishedToPrincipals).toEqual([ADMINISTRATORS]);
    await portal.edit(draft, { publish: true });
    expect([await seen(item, clerk), await seen(item, director)]).toEqual([undefined, 'For the board']);
  });

  test.each([
    ['a group to all who are signed in', () => [staff.id, REGISTERED_USERS]],
    ['all who are signed in to a group', () => [REGISTERED_USERS, staff.id]],
    ['a group to one of its members', () => [staff.id, clerk.id]],
    ['a member to their group', () => [clerk.id, staff.id]],
  ])('knows who is in a group: from %s', async (_name, ids) => {
    const [from, to] = ids();
    const item = await portal.publish('Live', { publishToPrincipals: [from] });
    await portal.edit(item, { fields: { title: 'Draft' }, publishToPrincipals: [to] });
    expect([await seen(item, clerk), await seen(item, director)]).toEqual(['Live', undefined]);
  });
});

describe('a form that was opened before someone else changed a setting', () => {
  async function changedMeanwhile(item) {
    const { into } = await portal.addSection(`Beside ${item.id}`);
    const settings = { publishToPrincipals: [staff.id], publishToServiceInstances: [into] };
    await portal.edit(item, settings);
    return settings;
  }

  test.each(['', 'publish'])('leaves it as it is, with the step "%s"', async (step) => {
    const item = await portal.publish('Open');
    const form = await openForm(item);
    const settings = await changedMeanwhile(item);
    await form.save(step, { title: 'Typed' });
    expect(await latest(item)).toMatchObject({ ...settings, fields: { title: 'Typed' } });
    expect(await seen(item)).toBeUndefined();
  });

  test('revives its autosave with their audience, placements, dates and slug', async () => {
    const item = await portal.publish('Open');
    await (await openForm(item)).typeAndLeave({ title: 'Typed' });
    const settings = await changedMeanwhile(item);
    const versioned = { slug: 'theirs', publishEndDate: LATER };
    await portal.call('PATCH', `/contents/${item.id}`, { ...versioned, version: 1, publish: true }, editor.token);
    await (await openForm(item)).save('publish');
    expect(await latest(item)).toMatchObject({ ...settings, ...versioned, fields: { title: 'Typed' } });
  });

  test('is refused if it changes the same setting', async () => {
    const item = await portal.publish('Open', { publishToPrincipals: [staff.id, board.id] });
    const form = await openForm(item);
    await portal.edit(item, { publishToPrincipals: [board.id] });
    const refusal = await form.save('publish', { publishToPrincipals: '' }).catch((error) => error);
    expect(Object.keys(refusal?.fieldErrors ?? {})).toEqual(['publishToPrincipals']);
    expect([await seen(item), await seen(item, clerk)]).toEqual([undefined, undefined]);
  });

  test('translates with the audience and the date that the original has by now', async () => {
    const item = await portal.publish('Embargoed', { publishStartDate: SOON });
    const form = await openForm(item, 'pt_BR');
    const settings = { publishStartDate: LATER, publishToPrincipals: [staff.id] };
    await portal.edit(item, { ...settings, publish: true });
    await form.save('publish', { title: 'Embargado' });
    expect(await latest({ ...item, locale: 'pt_BR' })).toMatchObject(settings);
  });
});

describe('a scheduled item', () => {
  const settings = () => ({ publishStartDate: SOON, publishEndDate: LATER, publishToPrincipals: [staff.id] });

  test.each([
    ['on a screen', async (item) => (await openForm(item, 'pt_BR')).save('publish', { title: 'Embargado' })],
    ['over REST', (item) => translate(item, 'Embargado')],
  ])('gives its dates and audience to a translation that is made %s', async (_name, makeTranslation) => {
    const item = await portal.publish('Embargoed', settings());
    await makeTranslation(item);
    expect(await latest({ ...item, locale: 'pt_BR' })).toMatchObject({ ...settings(), state: 'scheduled' });
  });

  test('that a draft postpones says in the form and in the list what still goes live, and when', async () => {
    const { into } = await portal.addSection('Postponed');
    const item = await portal.publish('As planned', { into, publishStartDate: SOON });
    await (await openForm(item)).save('', { title: 'Postponed', publishStartDate: LATER });
    const upcoming = { version: 1, title: 'As planned', at: SOON, isLatest: false };
    expect((await openForm(item)).bar.upcoming).toEqual(upcoming);
    const { views } = await screen({ serviceInstanceId: into, interfaceId: 'administration', query: '' });
    expect(views.find(({ kind }) => kind === 'adminList').rows).toMatchObject([{ upcoming }]);
  });
});

test('the history tells who changed the audience, by names', async () => {
  const item = await portal.publish('Open');
  await portal.edit(item, { publishToPrincipals: [staff.id, board.id] });
  const narrowed = await portal.edit(item, { fields: { title: 'Closer' }, publishToPrincipals: [board.id] });
  await portal.edit(narrowed, { fields: { title: 'Wider' }, publishToPrincipals: [] });
  const { name: by } = await portal.api('GET', '/account');
  expect((await portal.api('GET', `/contents/${item.id}/audience-changes`)).items).toMatchObject([
    { by, before: 'Board', after: 'Everyone', version: 3, narrows: false },
    { by, before: 'Board, Office', after: 'Board', version: 2, narrows: true },
    { by, before: 'Everyone', after: 'Board, Office', version: null, locale: null },
  ]);
  for (const [to, name] of [
    [2, 'Office'],
    [3, 'Everyone'],
  ]) {
    const { fields } = await portal.api('GET', `/contents/${item.id}/diff?to=${to}`);
    expect(JSON.stringify(fields.find(({ id }) => id === 'publishToPrincipals'))).toContain(name);
  }
});

describe('an import', () => {
  test('of a .lec keeps what is in force apart from what waits, and its undoing brings both back', async () => {
    const { channel, into } = await portal.addSection('Shipped');
    const item = await restricted('Secret', { into });
    const draft = await portal.edit(item, { fields: { title: 'Harmless' }, publishToPrincipals: [] });
    const importIt = await ship(portal, portal, channel);
    await portal.edit(draft, { publishToPrincipals: [board.id] });

    expect((await importIt()).status).toBe(200);
    expect(await latest(item)).toMatchObject({ publishToPrincipals: [], publishedToPrincipals: [staff.id] });
    const { items } = await portal.api('GET', `/contents/${item.id}/audience-changes`);
    expect(items[0]).toMatchObject({ before: 'Board', after: 'Office', locale: 'en_US', version: null });
    await portal.api('POST', '/imports/last/undo', {});
    expect(await latest(item)).toMatchObject({ publishToPrincipals: [board.id], publishedToPrincipals: [board.id] });
  });

  test('that restricts an item also restricts a translation that its file lacks', async () => {
    const { channel, into } = await portal.addSection('Partly shipped');
    const item = await restricted('Secret', { into });
    const importIt = await ship(portal, portal, channel);
    await portal.edit(item, { publishToPrincipals: [] });
    const translation = await translate(item, 'Segredo');
    await importIt();
    expect([await seen(item), await seen(translation), await seen(translation, clerk)]).toEqual([
      undefined,
      undefined,
      'Segredo',
    ]);
  });

  test('of rows keeps the audience in new versions and translations', async () => {
    const item = await restricted('Secret');
    const text = `id,locale,title\n${item.id},en_US,Still secret\n${item.id},pt_BR,Segredo\n`;
    const file = { bytes: Buffer.from(text), format: 'csv' };
    await run(importContents, { ...file, into: item.serviceInstanceId, publish: true }, { actor: SYSTEM });
    const translation = { ...item, locale: 'pt_BR' };
    expect([await seen(item, clerk), await seen(translation, clerk)]).toEqual(['Still secret', 'Segredo']);
    expect([await seen(item), await seen(translation)]).toEqual([undefined, undefined]);
  });
});
