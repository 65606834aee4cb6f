import { readFileSync } from 'node:fs';
import sharp from 'sharp';
import { beforeAll, describe, expect, test } from 'vitest';
import { FileTree } from '@/lib/base/files';
import { collectReads, SYSTEM } from '@/lib/base/platform';
import { readTheme, refreshCatalog } from '@/lib/definitions/catalog';
import { handleAppearanceFile } from '@/lib/entry/api';
import { operations, run } from '@/lib/entry/portal';
import { composeAppearanceTrial, composeDraft, readSiteFile } from '@/lib/rendering/render';
import { compose } from '../support/blocks';
import { photo } from '../support/images';
import { useInProcessPortal } from '../support/in-process-portal';
import { pageOfManual } from '../support/manual';
import { pageHtml } from '../support/page-html';
import { ROOT, temporaryFolder, writeFiles } from '../support/processes';
import { ship } from '../support/transfers';

const portal = useInProcessPortal();
const FONT = readFileSync(`${ROOT}services/portico/service/appearance/fonts/lora-latin.woff2`);
const LOGO = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 120 40" onload="alert(1)">
  <script>alert(1)</script><rect width="120" height="40" fill="#f00"/></svg>`;
const [EXAMPLE] = pageOfManual('docs/appearance.md').blocks('xml');

let website;
let path;
beforeAll(async () => {
  [website] = (await portal.api('GET', '/websites')).items;
  path = `/websites/${website.id}/appearance`;
});

const save = (values, more) => portal.api('PATCH', path, { values, ...more });
const publish = (values, more) => save(values, { publish: true, ...more });
const restore = (version) => portal.api('POST', `${path}/versions`, { restore: version });
const upload = (name, body, kind = 'image') => portal.upload(name, body, { path: `${path}/uploads`, kind });
const headAt = async (page = '/') => (await pageHtml(await compose(portal, page))).head;
const problemsOf = async (values) => (await portal.call('PATCH', path, { values })).body.error.fieldErrors;
const asSystem = (operation, input) => run(operation, input, { actor: SYSTEM });
const fileAt = (name, id = website.id) => handleAppearanceFile(new Request('http://localhost/'), id, name);

test('a draft changes no page, publishing does, and an earlier version can be restored', async () => {
  const { result: before, tags } = await collectReads(() => headAt());
  expect(before).not.toContain(':root{');
  expect(tags.join()).toContain('instances:portico.service.appearance');

  const draft = await save(
    { brandColour: '7A1F35', name: 'Lakeside', 'name.pt_BR': 'Beira do Lago' },
    { preset: 'council' },
  );
  expect(draft).toMatchObject({ hasDraft: true, values: { brandColour: '#7a1f35', bodyFont: 'public-sans' } });
  expect(await headAt()).toBe(before);
  expect((await compose(portal, '/')).meta.siteName).toBe(website.name);

  const live = await publish();
  expect(live).toMatchObject({ hasDraft: false, publishedVersion: 2 });
  expect((await publish()).version, 'a second click saves nothing').toBe(2);
  for (const page of ['/', '/news', '/missing']) expect(await headAt(page)).toContain('--lum-brand:#7a1f35');
  expect(await headAt()).toMatch(/rel="preload" href="[^"]+public-sans-latin.woff2"/);
  expect((await headAt()).match(/name="theme-color"/g)).toHaveLength(1);
  expect((await compose(portal, '/pt-br')).meta.siteName).toBe('Beira do Lago');
  const { id } = await portal.named('pages', 'News');
  expect((await pageHtml(await asSystem(composeDraft, { id }))).head).toContain('--lum-brand:#7a1f35');

  await publish({ brandColour: '#003366', name: 'Hillside' });
  const { items } = await portal.api('GET', `${path}/versions`);
  expect(items[0]).toMatchObject({ version: 3, changed: ['name', 'brandColour'], isPublished: true });
  expect(await restore(2)).toMatchObject({ hasDraft: true, values: live.values });
  expect(await headAt()).toContain('--lum-brand:#003366');
  await restore(0);
  await publish();
  expect(await headAt()).toBe(before);
});

test('a draft does not undo a renaming that came after it', async () => {
  await save({ spacing: 'airy' });
  await portal.api('PATCH', `/channels/${website.rootChannelId}`, { name: 'Renamed' });
  expect((await publish()).values.name).toBe('Renamed');
});

test('a trial shows changes on any page, and saves nothing', async () => {
  const { version } = await portal.api('GET', path);
  const values = { colourScheme: 'system', name: 'Tried', brandColour: 'red;}</style>' };
  const page = await asSystem(composeAppearanceTrial, { id: website.id, path: '/news', query: '', values });
  expect(page.meta).toMatchObject({ title: 'News', siteName: 'Tried' });
  expect((await pageHtml(page)).head).toContain('@media (prefers-color-scheme:dark){:root{color-scheme:dark;');
  expect((await pageHtml(page)).head).not.toContain('red;');
  expect(await portal.api('GET', path)).toMatchObject({ version });

  const tried = await asSystem(operations.tryAppearance, { id: website.id, values: { brandColour: '#ffcc00' } });
  expect(tried.adjustments).toEqual([{ id: 'brandColour', use: 'text', chosen: '#ffcc00', used: expect.any(String) }]);
});

test('a logo is public only once it is published, gives the icons, and runs no script', async () => {
  const logo = await upload('logo.svg', LOGO);
  const shared = await upload('share.jpg', await photo('teal'));
  await save({ logo: logo.id, shareImage: shared.id });
  const favicon = () => run(readSiteFile, { host: 'localhost', path: '/favicon.ico' });
  expect((await fileAt('logo')).status).toBe(404);
  expect(await favicon()).toEqual({ status: 404 });

  await publish();
  const served = await fileAt('logo');
  expect(served.headers.get('content-security-policy')).toMatch(/^sandbox; default-src 'none'/);
  const { body } = await favicon();
  expect(await sharp(body.subarray(22)).metadata()).toMatchObject({ format: 'png', width: 48, height: 48 });
  const touchIcon = sharp(await (await fileAt('apple-touch-icon.png')).arrayBuffer());
  expect(await touchIcon.metadata()).toMatchObject({ width: 180, height: 180 });
  expect(await touchIcon.stats()).toMatchObject({ isOpaque: true });
  expect((await (await fileAt('site.webmanifest')).json()).icons).toHaveLength(2);
  expect(await headAt()).toContain('rel="apple-touch-icon"');
  expect(await headAt()).not.toContain('mark.svg');
  expect((await compose(portal, '/news')).meta.image).toContain(`/lumis/appearance/${website.id}/shareImage?v=`);

  const { version } = await portal.api('GET', path);
  await publish({ logo: '' });
  expect((await fileAt('logo')).status).toBe(404);
  expect((await restore(version)).files[logo.id].name).toBe('logo.svg');
});

test('bad input is refused at its setting, with the reason', async () => {
  const image = await upload('a.jpg', await photo('red'));
  const values = {
    name: ' ',
    brandColour: 'blue',
    header: 'huge',
    css: '@import "x";',
    colour: '',
    bodyFontFile: image.id,
  };
  expect(await problemsOf({ ...values, headingFont: 'uploaded', icon: 'https://example.org/a.png' })).toMatchObject({
    name: { code: 'required' },
    brandColour: { code: 'not_a_colour' },
    header: { code: 'not_an_option' },
    css: { code: 'css_loads_elsewhere' },
    colour: {},
    bodyFontFile: { code: 'not_a_font' },
    headingFontFile: { code: 'required' },
    icon: { code: 'not_an_upload' },
  });
  expect((await upload('a.woff2', FONT.subarray(0, 9000), 'font')).error.code).toBe('font_damaged');
  expect((await upload('a.svg', '<svg><g></svg>')).error.code).toBe('image_damaged');
});

test.each([
  ['UTF-8', '\uFEFF', 'utf8'],
  ['UTF-16', '\uFEFF', 'utf16le'],
  ['ISO-8859-1', '', 'latin1'],
])('a logo in %s is drawn', async (declared, mark, encoding) => {
  const svg = `${mark}<?xml version="1.0" encoding="${declared}"?>\r\n${LOGO.replace('<rect', '<title>São</title><rect')}`;
  expect(await upload('logo.svg', Buffer.from(svg, encoding))).toMatchObject({ width: 120, height: 40 });
});

test('an own font and own CSS are files that a browser may keep', async () => {
  const font = await upload('Ours.woff2', FONT, 'font');
  await publish({ bodyFont: 'uploaded', bodyFontFile: font.id, css: 'main > h1 { color: red }' });
  const urls = [...(await headAt()).matchAll(/href="(\/lumis\/appearance\/\w+\/(own\.css|bodyFontFile)[^"]+)"/g)];
  expect(urls).toHaveLength(2);
  for (const [, url, name] of urls) {
    const response = await handleAppearanceFile(new Request(`http://localhost${url}`), website.id, name);
    expect(response.headers.get('cache-control')).toContain('immutable');
    expect(Buffer.from(await response.arrayBuffer())).toEqual(
      name === 'own.css' ? Buffer.from('main > h1 { color: red }') : FONT,
    );
  }
  expect((await fileAt('lora-latin.woff2', 'fonts')).status).toBe(200);
  expect((await fileAt('../servicedefinition.xml', 'fonts')).status).toBe(404);
});

test('the item is no way around the permission, nor around the checks', async () => {
  const instance = await portal.named('service-instances', 'Appearance');
  const [item] = (await portal.api('GET', `/service-instances/${instance.id}/contents`)).items;
  const editor = await portal.addUser('editor');
  const entries = [{ principalId: editor.id, allow: ['PUBLISH_SERVICE_INSTANCE_CONTENT'], deny: [] }];
  await portal.api('PATCH', `/access-lists/${instance.id}`, { entries });
  const settings = [
    { name: 'brandColour', text: '}</style>' },
    { name: 'css', text: '@import "x";' },
  ];
  const change = { version: item.version, fields: { settings }, publish: true };
  expect((await portal.call('PATCH', `/contents/${item.id}`, change, editor.token)).status).toBe(403);
  expect((await portal.call('DELETE', `/contents/${item.id}`, undefined, editor.token)).status).toBe(403);

  await portal.api('PATCH', `/contents/${item.id}`, change);
  expect(await headAt()).not.toMatch(/--lum-brand|own\.css/);
});

describe('a theme', () => {
  const errorsOf = async (xml) => {
    const folder = writeFiles(temporaryFolder(), { 'themedefinition.xml': xml });
    return (await readTheme(new FileTree(folder), 'test')).report.errors;
  };

  test.each([
    ['"showsSearch"', '"logo"', /^themedefinition.xml:8: There is already a setting "logo"/],
    ['"boolean"', '"html"', /^themedefinition.xml:8: A setting is a string/],
    ['"brandColour"', '"brandColor"', /^themedefinition.xml:13: .*Did you mean "brandColour"/],
    ['>centred<', '>wide<', /^themedefinition.xml:15: "wide" cannot be used.*bar, centred/],
  ])('with %s as %s is told the line', async (from, to, problem) => {
    expect(await errorsOf(EXAMPLE.replace(from, to))).toEqual([expect.stringMatching(problem)]);
  });

  test('gives its layouts the values, which travel with the website', async () => {
    const layout =
      '<main page:holder="content" class="${appearance.header} ${appearance.showsSearch} ${appearance.logoWidth}"/>';
    writeFiles(`${portal.env.PORTICO_DATA}/services/org/example/theme`, {
      'themedefinition.xml': EXAMPLE,
      'www/page.html': layout,
    });
    await refreshCatalog();
    await portal.api('PATCH', `/channels/${website.rootChannelId}`, { theme: 'org.example.theme' });
    await restore(0);
    const logo = await upload('logo.svg', LOGO);
    await publish({ showsSearch: 'false', logoOnDark: logo.id }, { preset: 'library' });
    expect((await pageHtml(await compose(portal, '/news'))).body).toContain('class="centred false 120"');

    const root = await portal.api('POST', '/channels', { name: 'Small' });
    const small = await portal.api('POST', '/websites', {
      name: 'Small',
      rootChannelId: root.id,
      hosts: ['small.test'],
    });
    const values = { brandColour: '#5b3a29', logo: logo.id };
    await portal.api('PATCH', `/websites/${small.id}/appearance`, { values, publish: true });
    const importCopy = await ship(portal, portal, root);
    expect((await importCopy({ action: 'child', preserveIds: false, channelId: root.parentId })).status).toBeLessThan(
      300,
    );
    const copy = (await portal.api('GET', '/channels?limit=1000')).items.findLast(
      ({ id, name }) => name.startsWith('Small') && id !== root.id,
    );
    const { items } = await portal.api('GET', '/websites');
    const copied =
      items.find(({ rootChannelId }) => rootChannelId === copy.id) ??
      (await portal.api('POST', '/websites', { name: 'Copy', rootChannelId: copy.id }));
    expect((await portal.api('GET', `/websites/${copied.id}/appearance`)).values.brandColour).toBe('#5b3a29');
    expect((await fileAt('logo', copied.id)).status).toBe(200);
  });
});

test('a colleague’s draft is neither published nor discarded by someone who has not seen it', async () => {
  const { version: shownVersion } = await publish({ brandColour: '#113355' });
  const draft = await save({ brandColour: '#551133' });
  const refusal = { status: 409, body: { error: { code: 'stale_draft' } } };
  expect(await portal.call('PATCH', path, { publish: true, shownVersion })).toMatchObject(refusal);
  expect(await portal.call('POST', `${path}/versions`, { restore: 0, shownVersion })).toMatchObject(refusal);
  expect(await publish({}, { shownVersion: draft.version })).toMatchObject({ hasDraft: false });
  expect(await publish({ corners: 'slight' }, { shownVersion })).toMatchObject({ values: { brandColour: '#551133' } });
});
