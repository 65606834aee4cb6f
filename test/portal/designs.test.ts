import { expect, test } from 'vitest';
import { useWarmPortal } from '../support/fixtures';
import { COURSES, serviceFiles, xsl, zipOf } from '../support/service-files';

const portal = useWarmPortal(
  {},
  serviceFiles('own', { sources: '<source id="a" type="contentTable"><fields><field id="title"/></fields></source>' }),
);
const THEME = '/designs/portico.theme.harbour';
const install = async (files, name = 'upload.zip') =>
  portal.upload(name, Buffer.isBuffer(files) ? files : await zipOf(files), { path: '/service-folders' });

test('a layout file is tried alone, goes live when saved, keeps its history, and returns to the theme’s own', async () => {
  const path = 'page.html';
  const { text: own, places } = await portal.api('GET', `${THEME}?path=${path}`);
  const text = own.replace('<main', '<p>Edited here</p><main');
  const { previewUrl } = await portal.api('POST', `${THEME}/trial`, { path, text, version: 0, placeId: places[0].id });
  expect((await portal.get(previewUrl, { cookie: await portal.session() })).html).toContain('Edited here');
  expect((await portal.get('/about')).html).not.toContain('Edited here');
  expect((await portal.api('GET', `${THEME}?path=${path}`)).unsaved).toEqual({
    text,
    version: 0,
    revision: expect.any(String),
  });

  await portal.api('PATCH', THEME, { path, text, version: 0 });
  expect((await portal.get('/about')).html).toContain('Edited here');
  expect((await portal.call('PATCH', THEME, { path, text: own, version: 0 })).status).toBe(409);
  const broken = await portal.call('PATCH', THEME, { path, text: '<p>\n${1 +}<i page:holder="content">', version: 1 });
  expect(broken.body.error.message).toMatch(/^page.html:2: /);
  await portal.api('PATCH', THEME, { path, text: null, version: 1 });
  expect((await portal.get('/about')).html).not.toContain('Edited here');
  expect((await portal.api('GET', `${THEME}/versions?path=${path}`)).items.map((each) => each.text)).toEqual([
    null,
    text,
  ]);
});

test.each([
  ['xsl', xsl('<xsl:template match="/">\n<xsl:value-of select="1 +"/></xsl:template>'), 3],
  ['xsl', xsl('\n\n<xsl:template match="/"><p></xsl:template>'), 4],
  ['script', '<p>\n<% if ( %>', 2],
  ['script', '<p>\n\n<%= missing.title %>', 3],
])('a new %s style’s error is told by its line', async (kind, text, line) => {
  const name = `Broken ${crypto.randomUUID()}`;
  const { folderId, path } = await portal.api('POST', '/designs', { kind, name, ownerId: 'lumis.service.news.list' });
  const file = await portal.api('GET', `/designs/${folderId}?path=${path}`);
  const attempt = (tried) =>
    portal.api('POST', `/designs/${folderId}/trial`, { path, text: tried, version: 1, placeId: file.places[0].id });
  const starter = await attempt(file.text);
  expect(starter.problem).toBeUndefined();
  expect((await portal.get(starter.previewUrl, { cookie: await portal.session() })).html).toMatch(
    /<li><a href="\/news\/[\w-]+">\w/,
  );
  expect(await attempt(text)).toMatchObject({ problem: { path, line }, renderData: expect.stringContaining('<row') });
});

test('a style in use cannot be removed, and no file but a style can be edited', async () => {
  const { folderId, path, styleId } = await portal.api('POST', '/designs', {
    kind: 'xsl',
    name: 'Used',
    ownerId: 'lumis.service.news.list',
  });
  await portal.addSection('Styled', { list: { styleId } });
  const refusal = async (file) =>
    (await portal.call('PATCH', `/designs/${folderId}`, { path: file, text: null, version: 1 })).body.error.message;
  expect(await refusal(path)).toBe('"Styled" still uses it.');
  for (const other of ['douidefinition.xml', '../faq/styles/accordion.js']) {
    expect(await refusal(other)).toContain('There is no style');
  }
});

test('a service from a zip serves pages, is replaced by a newer zip, and outlives a restart without its data folder’s help', async () => {
  expect(await install({ ...COURSES, '__MACOSX/._x': '', 'services/test/courses/.DS_Store': '' })).toMatchObject({
    id: 'test.courses',
  });
  const { into } = await portal.addSection('Courses', { serviceId: 'test.courses' });
  await portal.publish({ title: 'Welding', highlight: true }, { into });
  expect((await portal.get('/courses')).html).toContain('Welding');
  await install({ ...COURSES, 'services/test/courses/styles/cards.js': '<p>Second edition</p>' });
  expect((await portal.get('/courses')).html).toContain('Second edition');

  const { error } = await install({ ...COURSES, 'services/test/courses/douidefinition.xml': '<a>\n<b>' });
  expect(error.message).toMatch(/^Nothing was installed.\n.*douidefinition.xml:2/);
  await portal.stop();
  await portal.start();
  expect((await portal.get('/courses')).html).toContain('Second edition');
  expect((await portal.call('DELETE', '/service-folders/test.courses')).body.error.message).toBe('"Courses" uses it.');
});

test('a zip that is none, holds no service, climbs out, swells, or would be hidden is refused with its reason', async () => {
  const definition = { 'themedefinition.xml': '<themeDefinition/>' };
  const climbing = Buffer.from(
    (await zipOf({ ...definition, 'xx/evil.js': '' })).toString('latin1').replaceAll('xx/', '../'),
    'latin1',
  );
  const own = serviceFiles('own', {
    sources: '<source id="a" type="contentTable"><fields><field id="title"/></fields></source>',
  });
  for (const [files, reason] of [
    [Buffer.from('not a zip'), /zip/],
    [{ 'readme.txt': 'Hello' }, /servicedefinition\.xml/],
    [climbing, /\.\.\/evil/],
    [{ ...definition, 'www/zeros': Buffer.alloc(101 * 2 ** 20) }, /100 MiB/],
    [own, /data folder has its own/],
  ]) {
    const { status, error } = await install(files);
    expect([status < 500, error.message]).toEqual([true, expect.stringMatching(reason)]);
  }
});
