import { afterEach, beforeAll, expect, test } from 'vitest';
import { addPagesChannel, compose } from '../support/blocks';
import { useInProcessPortal } from '../support/in-process-portal';
import { pageHtml } from '../support/page-html';

const portal = useInProcessPortal();
let website;
let list;
let lead;
let author;

beforeAll(async () => {
  [website] = (await portal.api('GET', '/websites')).items;
  list = `/websites/${website.id}/alerts`;
  lead = await portal.addUser('lead');
  author = await portal.addUser('author');
  await portal.allow(
    { id: website.rootChannelId },
    { [lead.id]: 'MANAGE_CHANNEL', [author.id]: 'EDIT_SERVICE_INSTANCE_CONTENT' },
  );
});

afterEach(async () => {
  for (const { id } of (await portal.api('GET', list)).items) await portal.api('DELETE', `/contents/${id}`);
});

const publish = (text, more) => portal.api('POST', list, { texts: { en_US: text }, publish: true, ...more });
const change = ({ id }, patch) => portal.api('PATCH', `/alerts/${id}`, { publish: true, ...patch });
const bodyOf = async (path, token) => (await pageHtml(await compose(portal, path, token))).body;
const barsOf = async (path, token) =>
  (await bodyOf(path, token)).match(/<div class="lum-alert".*?<\/div><\/div>/g) ?? [];

async function pathsWith(text, paths) {
  const found = [];
  for (const path of paths) if ((await barsOf(path)).join().includes(text)) found.push(path);
  return found;
}

test('a web lead publishes a website’s first alert, also with two requests at once', async () => {
  expect((await portal.call('GET', list, undefined, lead.token)).body).toMatchObject({ items: [], canPublish: true });
  const send = (text) => portal.call('POST', list, { texts: { en_US: text }, publish: true }, lead.token);
  const answers = await Promise.all([send('One'), send('Two')]);
  expect(answers.map(({ body }) => body.state)).toEqual(['showing', 'showing']);
  expect((await portal.api('GET', '/service-instances?serviceId=portico.service.alert')).total).toBe(1);
  expect(await barsOf('/')).toHaveLength(2);
});

test('the most serious comes first, after the skip link, with its role and with its text as text', async () => {
  const { url, id } = await portal.publish('Storm advice');
  await publish('Storm <b>"now"</b>', { level: 'emergency', link: `/main.jsp?lumItemId=${id}` });
  await publish('New hours', { isDismissible: true });
  for (const path of ['/', '/news', '/no-such-page']) {
    const [emergency, information] = await barsOf(path);
    expect(emergency).toMatch(/role="alert".*Emergency.*Storm &lt;b&gt;&quot;now/);
    expect(emergency).toContain(`<a href="${url}">Read more</a>`);
    expect(emergency).not.toMatch(/<button|data-lum-alert/);
    expect(information).toMatch(/role="status".*New hours.*<button/);
    const body = await bodyOf(path);
    expect(body.match(/<(a|button|input)\b[^>]*>/)[0]).toContain('href="#main"');
    expect(body.match(/href="#main"/g)).toHaveLength(1);
  }
  expect((await compose(portal, '/')).layout.hasScripts).toBe(false);
});

test('a language that it lacks gets the default one, and its languages change and end together', async () => {
  const alert = await publish('Closed');
  expect((await barsOf('/pt-br'))[0]).toMatch(/Informação.*<span lang="en-US">Closed/);
  await change(alert, { texts: { pt_BR: 'Fechado' } });
  await change(alert, { level: 'warning' });
  expect((await barsOf('/pt-br'))[0]).toMatch(/Atenção.*<span>Fechado/);
  expect((await change(alert, { texts: { pt_BR: null } })).texts).toEqual({ en_US: 'Closed' });
  expect((await barsOf('/pt-br'))[0]).toContain('<span lang="en-US">Closed');
  await change(alert, { texts: { pt_BR: 'Fechado' } });
  expect((await change(alert, { publish: false })).state).toBe('ended');
  expect([...(await barsOf('/')), ...(await barsOf('/pt-br'))]).toEqual([]);
});

test('a section is a channel or an editor’s page, with all below it', async () => {
  const { into } = await addPagesChannel(portal, 'Guides');
  const top = await portal.publish('Ferries', { into });
  const below = await portal.publish({ title: 'Fares', parentContentId: top.id }, { into });
  const beside = await portal.publish('Buses', { into });
  const article = await portal.publish('An article');
  const paths = ['/', '/news', article.url, top.url, below.url, beside.url, '/no-such-page'];
  const find = async (q) => (await portal.api('GET', `/websites/${website.id}/alert-sections?q=${q}`)).items[0];

  await publish('In the news', { sectionId: (await find('news')).id });
  expect(await publish('On the ferries', { sectionId: (await find('ferr')).id })).toMatchObject({
    sectionName: 'Ferries',
  });
  expect(await pathsWith('In the news', paths)).toEqual(['/news', article.url]);
  expect(await pathsWith('On the ferries', paths)).toEqual([top.url, below.url]);
});

test('only its audience gets it, in every language', async () => {
  const reader = await portal.addUser('reader');
  await publish('Staff only', {
    texts: { en_US: 'Staff only', pt_BR: 'Só a equipe' },
    publishToPrincipals: [reader.id],
  });
  for (const path of ['/', '/pt-br']) {
    expect(await barsOf(path)).toEqual([]);
    expect(await barsOf(path, reader.token)).toHaveLength(1);
  }
});

test('what remembers a dismissal changes with what the alert says, and only with that', async () => {
  const keyNow = async () => /data-lum-alert="(\w+)"/.exec(await bodyOf('/'))[1];
  const alert = await publish('Closed on Monday', { isDismissible: true });
  const key = await keyNow();
  await change(alert, { publishEndDate: '2999-01-01' });
  expect(await keyNow()).toBe(key);
  await change(alert, { texts: { en_US: 'Closed on Tuesday' } });
  expect(await keyNow()).not.toBe(key);
});

test('the list tells each state, and an author’s alert waits', async () => {
  await change(await publish('Ended'), { publish: false });
  await publish('Draft', { publish: false });
  await publish('Scheduled', { publishStartDate: '2999-01-01' });
  await portal.call('POST', list, { texts: { en_US: 'Waiting' }, publish: true }, author.token);
  await change(await publish('Showing'), { texts: { en_US: 'Changed' }, publish: undefined });
  const { items } = await portal.api('GET', list);
  expect(items.map(({ state, texts, hasChanges }) => [state, texts.en_US, hasChanges])).toEqual([
    ['showing', 'Changed', true],
    ['waiting', 'Waiting', false],
    ['scheduled', 'Scheduled', false],
    ['draft', 'Draft', false],
    ['ended', 'Ended', false],
  ]);
  expect(await barsOf('/')).toEqual([expect.stringContaining('Showing')]);
});

test.each([
  ['texts.en_US', { texts: { en_US: ' ', pt_BR: 'Fechado' } }],
  ['link', { link: 'javascript:alert(1)' }],
  ['publishEndDate', { publishEndDate: '2001-01-01' }],
  ['sectionId', { sectionId: 'A'.repeat(32) }],
])('a bad %s is refused at its field', async (field, input) => {
  const { body } = await portal.call('POST', list, { texts: { en_US: 'Closed' }, publish: true, ...input });
  expect(Object.keys(body.error.fieldErrors)).toEqual([field]);
});
