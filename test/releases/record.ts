// `npm run record`: keeps what this release stores and promises, for every later one to be tested against.
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { FIREFOX, occurrencesOf, PAGE_VIEW, sendBeacon } from '../support/beacons';
import { usePortal } from '../support/fixtures';
import { photo } from '../support/images';
import { portico, ROOT } from '../support/processes';
import { PASSWORD } from '../support/running-portal';
import { COURSES, serviceFiles, zipOf } from '../support/service-files';
import { answerOf } from './answers';
import { surface } from './surface';

const portal = usePortal({}, { ...COURSES, 'shared/notes/kept.txt': 'Kept' });
const post = (path, body) => portal.api('POST', path, body);
const patch = (path, body) => portal.api('PATCH', path, body);

async function addContent() {
  const voyages = await portal.addSection('Voyages');
  const school = await portal.addSection('School', { serviceId: 'test.courses' });
  const { into } = voyages;
  const image = await portal.upload('říjen.jpg', await photo('navy', 90, 60));
  const first = await portal.publish({ title: 'Setting out', introductionImage: image.id, tags: 'sea' }, { into });
  await post(`/contents/${first.id}/translations`, { locale: 'pt_BR', fields: { title: 'Partida' }, publish: true });
  await portal.edit(first, { fields: { introduction: 'Still a draft' } });
  const content = `<p><a href="/main.jsp?lumItemId=${first.id}">Before</a> 海 🌊</p>`;
  const renamed = await portal.publish({ title: 'Landfall', content }, { into });
  await portal.edit(renamed, { fields: { title: 'Safe landfall' }, publish: true });
  await portal.publish('Later', { into, publishStartDate: '2999-03-01T13:30:00Z' });
  await portal.publish('Awaiting approval', { into, publish: undefined, transition: 'submit' });
  await portal.publish('Shown twice', { publishToServiceInstances: [into] });
  await portal.publish({ title: 'Knots', fee: 1234.5 }, { into: school.into });
  await portal.api('DELETE', `/contents/${(await portal.publish('In the trash')).id}`);
  await portal.upload('rules.txt', 'Wear a life jacket.', { publish: true, path: await libraryOf('Documents') });
  return { voyages, image, formerUrl: renamed.url };
}

const libraryOf = async (name) => `/service-instances/${(await portal.named('service-instances', name)).id}/files`;

async function addSettings(website, { channel, into, listPage }) {
  const crew = await post('/groups', { name: 'Crew', channelId: channel.id });
  await post('/users', { login: 'sailor', name: 'Sailor', password: 'a password of the sailor', groupIds: [crew.id] });
  await portal.allow(channel, { [crew.id]: 'EDIT_SERVICE_INSTANCE_CONTENT' });
  await portal.publish('For the crew', { into, publishToPrincipals: [crew.id] });
  await post(`/websites/${website.id}/redirects`, { from: '/old', to: '/about' });
  await post('/search/synonyms', { locale: 'en_US', words: ['knot', 'hitch'] });
  const { id } = await post('/webhooks', { url: 'http://127.0.0.1:1/', events: ['redirect.none'] });
  await patch(`/webhooks/${id}`, { isEnabled: false });
  await patch('/cache/settings', { expirationLimit: 5000 });
  await patch('/monitor/settings', { retentionDays: 36_500 });
  await post('/monitor/events', { id: 'test.order' });
  await post('/monitor/projects', { name: 'At sea', channelId: channel.id });
  const { version } = await portal.api('GET', `/pages/${listPage.id}/draft`);
  await patch(`/pages/${listPage.id}/draft`, { version, interfaceInstances: [] });
  const text = '<main class="edited" page:holder="content"></main>';
  await patch('/designs/portico.theme.harbour', { path: 'home.html', text, version: 0 });
  const sources = '<source id="note" type="contentTable"><fields><field id="title"/></fields></source>';
  await portal.upload('notes.zip', await zipOf(serviceFiles('notes', { sources })), { path: '/service-folders' });
  await sendBeacon(portal, PAGE_VIEW, { 'lum_client.url': `${portal.origin}/about` }, { 'user-agent': FIREFOX });
  await expect.poll(() => occurrencesOf(portal, PAGE_VIEW)).toHaveLength(1);
}

const idsOf = async (path) => (await portal.api('GET', `${path}?limit=1000`)).items.map(({ id }) => id);

/** Routes of the API, and addresses of the site, that show what a .lec of the website holds. */
async function sitePaths({ voyages, image, formerUrl }) {
  const lists = (await portal.api('GET', '/service-instances?limit=1000')).items
    .filter(({ serviceId }) => !/\.(search|navigation|login)$/.test(serviceId))
    .map(({ id }) => `/service-instances/${id}/contents`);
  const items = await idsOf(`/service-instances/${voyages.into}/contents`);
  const routes = [
    ...['/channels', '/pages', '/service-instances', '/groups', `/access-lists/${voyages.channel.id}`],
    ...lists,
    `/service-instances/${voyages.into}/contents?locale=pt_BR`,
    ...items.map((id) => `/contents/${id}/versions`),
  ];
  const addresses = ['/about', '/news', '/school/knots', '/voyages/setting-out', '/pt-br/voyages/partida'];
  return [...routes.map((route) => `/api/v1${route}`), ...addresses, formerUrl, `${image.url}?download`];
}

test('this release is recorded', async () => {
  // The backup must hold a hash that this release made, and not the tests' cheap one.
  await portal.api('PATCH', `/users/${(await portal.named('users', 'Administrator')).id}`, { password: PASSWORD });
  const folder = `${ROOT}test/releases/${JSON.parse(readFileSync(`${ROOT}package.json`, 'utf8')).version}`;
  expect(existsSync(folder), `${folder} exists, and a release is recorded once`).toBe(false);
  const [website] = (await portal.api('GET', '/websites')).items;
  const content = await addContent();
  await addSettings(website, content.voyages);
  const others = [
    ...['/users', '/trash', '/webhooks', '/search/synonyms', '/cache/settings', '/service-folders'],
    ...['settings', 'projects', `events/${PAGE_VIEW}/occurrences`].map((path) => `/monitor/${path}`),
    ...['/websites', `/websites/${website.id}/redirects`, `/websites/${website.id}/page-links`],
    `/pages/${content.voyages.listPage.id}/draft`,
    '/designs/portico.theme.harbour?path=home.html',
  ];
  const answersTo = async (paths) =>
    Object.fromEntries(await Promise.all(paths.map(async (path) => [path, await answerOf(portal, path)])));
  const answers = {
    site: await answersTo(await sitePaths(content)),
    portal: await answersTo([...others.map((route) => `/api/v1${route}`), '/old']),
  };
  const failed = Object.entries({ ...answers.site, ...answers.portal }).filter(([, { status }]) => status >= 400);
  expect(failed).toEqual([]);

  mkdirSync(folder);
  for (const args of [
    ['backup', `${folder}/portal.backup`],
    ['export', website.rootChannelId, '--content', '--out', `${folder}/site.lec`],
  ]) {
    expect(await portico(args, portal.env)).toMatchObject({ code: 0 });
  }
  writeFileSync(`${folder}/answers.json`, `${JSON.stringify(answers)}\n`);
  writeFileSync(`${folder}/surface.txt`, `${surface().join('\n')}\n`);
});
