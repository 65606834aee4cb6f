// The output of Vercel's own builder, started with nothing else beside it.
import { execFileSync } from 'node:child_process';
import { rmSync } from 'node:fs';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { newDatabase } from '../support/fixtures';
import { photo, sha256 } from '../support/images';
import { addIslandArticle, ISLAND_THEME, SAMPLE_PACKAGE } from '../support/island-theme';
import { pdfOf } from '../support/office-files';
import { freePort, query, removeTemporaryFolders, temporaryFolder, writeFiles } from '../support/processes';
import { RunningPortal } from '../support/running-portal';
import { useS3 } from '../support/s3-server';
import { find, indexed } from '../support/search-contract';
import { addPageOfBothStyles, COURSES } from '../support/service-files';
import { copyWithCompilerCache, linkPackages } from '../support/source-copy';
import { fromCondaForge, fromNpm, pathWith, runProgram } from '../support/tools';
import { readOutput } from '../support/vercel/output';
import { PATHS_OF_A_CALL, Platform } from '../support/vercel/platform';

const s3 = useS3();
const portal = new RunningPortal();
let platform;
let filesAtFirst;

const cron = (secret = 'of-the-platform') => portal.get('/api/v1/cron', { authorization: `Bearer ${secret}` });
const cacheOf = async (path, headers) => (await portal.get(path, headers)).headers['x-vercel-cache'];
const isCached = (path) => expect.poll(() => cacheOf(path)).toBe('HIT');
const filesOfFunctions = () =>
  execFileSync('find', [...platform.output.bundles.map(({ folder }) => folder), '-printf', '%p %T@\n'], {
    encoding: 'utf8',
    maxBuffer: 2 ** 26,
  });

/** With a service and a theme of its own, and what a developer's folder may also hold. */
async function build(modules) {
  const project = writeFiles(await copyWithCompilerCache(), {
    ...COURSES,
    ...ISLAND_THEME,
    '.vercel/project.json': JSON.stringify({ settings: { framework: 'nextjs', installCommand: '' } }),
    'data/secrets/auth-secret': 'private',
  });
  await linkPackages(project);
  writeFiles(project, SAMPLE_PACKAGE);
  const env = {
    ...portal.env,
    PATH: await pathWith({ node: '24' }),
    VERCEL_TELEMETRY_DISABLED: '1',
    NO_UPDATE_NOTIFIER: '1',
  };
  await runProgram([`${modules}/.bin/vercel`, 'build', '--prod', '--global-config', temporaryFolder()], {
    cwd: project,
    env,
  });
  const output = readOutput(project);
  rmSync(project, { recursive: true });
  return output;
}

beforeAll(async () => {
  const PORT = String(await freePort());
  portal.origin = `http://127.0.0.1:${PORT}`;
  portal.env = {
    ...portal.env,
    ...s3,
    PORT,
    PORTICO_DATA: '',
    TMPDIR: temporaryFolder(),
    VERCEL: '1',
    AUTH_SECRET: 'for the tests',
    CRON_SECRET: 'of-the-platform',
    PORTICO_BASE_URL: portal.origin,
    DATABASE_URL: await newDatabase(),
  };
  const modules = await fromNpm('vercel@58.10.0');
  const node = `${await fromCondaForge('nodejs=24')}/node`;
  platform = new Platform(await build(modules), portal.env, { modules, node });
  filesAtFirst = filesOfFunctions();
  await platform.start(PORT);
  // The first write also tells of all that the seeding changed.
  await portal.publish('First');
}, 1_200_000);

afterAll(async () => {
  await platform?.stop();
  removeTemporaryFolders();
});

test('every function is within the size limit, and holds what it reads and nothing private', () => {
  const bundles = platform.output.bundles.filter(({ config }) => config.runtime !== 'edge');
  expect(bundles.length).toBeGreaterThan(3);
  for (const { config, files, bytes } of bundles) {
    expect([config.runtime, bytes < 250e6]).toEqual(['nodejs24.x', true]);
    expect(
      [
        'services/lumis/service/news/servicedefinition.xml',
        'services/test/courses/styles/table.xsl',
        'services/portico/theme/harbour/www/theme.css',
        'dist/style-sandbox.js',
        'node_modules/saxon-js/SaxonJS2N.js',
        'node_modules/xslt3/xslt3.js',
        'node_modules/@jitl/quickjs-singlefile-mjs-release-sync/package.json',
        'node_modules/@prisma/client/package.json',
        'prisma/migrations/0001_initial/migration.sql',
      ].filter((path) => !files.includes(path)),
    ).toEqual([]);
    expect(files.filter((path) => /^(data|test)\//.test(path))).toEqual([]);
  }
  expect(platform.output.crons).toEqual([{ path: '/api/v1/cron', schedule: '* * * * *' }]);
});

test.each(PATHS_OF_A_CALL)('the home page and others are found when their function gets the %s path', async (kind) => {
  platform.cache.clear();
  platform.pathOfCall = kind;
  const paths = ['/', '/pt-br', '/news', '/news/first', '/news/feed.xml', '/sitemap.xml', '/missing', '/site/a/q/news'];
  const statuses = [];
  for (const path of paths) statuses.push((await portal.get(path)).status);
  platform.pathOfCall = 'asked';
  expect(statuses).toEqual([200, 200, 200, 200, 200, 200, 404, 404]);
  expect([await cacheOf('/'), (await portal.get('/')).html]).toEqual(['HIT', expect.stringContaining('First')]);
});

test('a page’s files, the admin and a signed-in page are served', async () => {
  const assets = (await portal.get('/')).body.match(/(?<=(?:src|href)=")\/(?:_next|lumis-theme|lumis\/portal)\/[^"]+/g);
  expect(assets.length).toBeGreaterThan(3);
  for (const path of assets) expect((await portal.get(path)).status, path).toBe(200);
  const cookie = await portal.session();
  expect((await portal.get('/admin/site', { cookie })).status).toBe(200);
  expect(await portal.get('/', { cookie })).toMatchObject({ status: 200, html: expect.stringContaining('Sign out') });
});

test('a write expires exactly its pages through revalidateTag, and search follows without a worker', async () => {
  for (const path of ['/news', '/about']) await isCached(path);
  const item = await portal.publish('Okapi');
  await expect.poll(async () => (await portal.get('/news')).html).toContain('Okapi');
  expect(await cacheOf('/about')).toBe('HIT');
  await expect.poll(async () => (await find(portal, 'okapi')).total).toBe(1);
  await isCached(item.url);
  await portal.api('DELETE', `/contents/${item.id}`);
  await expect.poll(async () => (await portal.get(item.url)).status).toBe(404);
});

test('the cron route needs its secret, runs what is due, and expires what a command changed', async () => {
  await indexed(portal);
  await isCached('/news');
  await portal.import('one.csv', 'title\nFrom a command', '--into', 'News', '--publish');
  await query(portal.env.DATABASE_URL, `INSERT INTO "PortalState" VALUES ('lastCron', '0')`);
  expect([(await cron('guessed')).status, (await portal.get('/news')).html.includes('From a command')]).toEqual([
    401,
    false,
  ]);
  expect((await cron()).status).toBe(204);
  await expect.poll(async () => (await portal.get('/news')).html).toContain('From a command');
  expect((await portal.api('GET', '/audit?entity=popularity')).total).toBe(1);

  const item = await portal.publish('On the minute', { publishStartDate: new Date(Date.now() + 1500).toISOString() });
  async function statusAfterCron() {
    await cron();
    return (await portal.get(item.url)).status;
  }
  await expect.poll(statusAfterCron).toBe(200);
});

test('an XSL and a script style of the project’s own service render on one page', async () => {
  const { html } = await portal.get(await addPageOfBothStyles(portal));
  expect(html).toMatch(/class="xsl".*Knots.*class="script".*Knots/s);
});

test('so do styles that were made in the browser', async () => {
  const ownerId = 'lumis.service.news.list';
  for (const kind of ['xsl', 'script']) {
    const { styleId } = await portal.api('POST', '/designs', { kind, name: kind, ownerId });
    const { into } = await portal.addSection(`By ${kind}`, { list: { styleId } });
    await portal.publish(`Styled by ${kind}`, { into });
    expect((await portal.get(`/by-${kind}`)).html).toContain(`Styled by ${kind}`);
  }
});

test('a theme’s React views, islands and Tailwind CSS are served without the package that they import', async () => {
  const files = platform.output.bundles.flatMap((bundle) => bundle.files ?? []);
  expect(files.filter((path) => path.includes('sample-counter'))).toEqual([]);
  const { body } = await portal.get((await addIslandArticle(portal, { title: 'Atoll' })).url);
  expect(body).toMatch(/<main class="tracking-widest".*<lum-island.*<button>Atoll/s);
  const [script] = body.match(/\/lumis\/views\/islands-\w+\.js/);
  expect(await portal.get(script)).toMatchObject({
    headers: { 'content-type': 'text/javascript; charset=utf-8', 'cache-control': expect.stringContaining('s-maxage') },
    body: expect.stringContaining('Broken on purpose'),
  });
  const [styleSheet] = body.match(/\/lumis-theme\/test\.islands\/lum-compiled\.css\?v=\w+/);
  expect((await portal.get(styleSheet)).body).toContain('.tracking-widest{');
});

test('a page that read more than a response can carry expires with whatever it read last', async () => {
  const { instance } = await portal.addSection('Many');
  const titles = Array.from({ length: 150 }, (_, index) => `Article ${index}`);
  await portal.import('many.csv', ['title', ...titles].join('\n'), '--into', instance.id, '--publish');
  const { items } = await portal.api('GET', `/service-instances/${instance.id}/contents?limit=200`);
  const links = items.map(({ id, fields }) => `<a href="/main.jsp?lumItemId=${id}">${fields.title}</a>`);
  const index = await portal.publish({ title: 'Index', content: `<p>${links.join(' ')}</p>` });
  for (const item of [items[0], items.at(-1)]) {
    await isCached(index.url);
    const { html, headers } = await portal.get(index.url);
    expect([html.includes(`href="${item.url}"`), headers['x-next-cache-tags'].split(',').length <= 128]).toEqual([
      true,
      true,
    ]);
    await portal.api('DELETE', `/contents/${item.id}`);
    await expect.poll(async () => (await portal.get(index.url)).html).not.toContain(`href="${item.url}"`);
  }
});

describe('a visitor’s query', () => {
  beforeAll(async () => {
    const [website] = (await portal.api('GET', '/websites')).items;
    await portal.api('POST', `/websites/${website.id}/redirects`, { from: '/old', to: '/about' });
  });

  test.each(['', '?utm_source=letter&gclid=a%26b', '?own=1', '?page=2', '?page=2&utm_source=letter'])(
    'is passed on by a redirect: "%s"',
    async (given) => {
      await isCached('/old');
      for (const headers of [{}, { cookie: await portal.session() }]) {
        expect((await portal.get(`/old${given}`, headers)).locations).toEqual([`/about${given}`]);
      }
    },
  );

  test('filters a list when it is typed, and leaves the cached page alone', async () => {
    await portal.publish({ title: 'Tagged', tags: 'tides' });
    await isCached('/news');
    const { html } = await portal.get('/news?tag=tides');
    expect([html.includes('Tagged'), html.includes('From a command')]).toEqual([true, false]);
    expect([await cacheOf('/news'), (await portal.get('/news')).html.includes('From a command')]).toEqual([
      'HIT',
      true,
    ]);
  });

  test('gets the cached page where it only names a campaign', async () => {
    await isCached('/about');
    expect(await cacheOf('/about?utm_source=letter&fbclid=1')).toBe('HIT');
  });
});

describe('an image', () => {
  async function shownImage(title, more) {
    const image = await portal.upload(`${title}.jpg`, await photo());
    const item = await portal.publish({ title, introductionImage: image.id }, more);
    return { item, url: `${image.url}?w=160` };
  }
  const isGone = (url) => expect.poll(async () => (await portal.get(url)).status).toBe(404);

  test('that guests see is served from the cache, until what shows it is withdrawn', async () => {
    const { item, url } = await shownImage('Shown');
    await isCached(url);
    await portal.publish('Unrelated');
    expect((await portal.get(url)).headers).toMatchObject({ 'x-vercel-cache': 'HIT', 'content-type': 'image/webp' });
    await portal.api('DELETE', `/contents/${item.id}`);
    await isGone(url);
  });

  test('leaves the cache when its channel is closed, and a signed-in person does not put it back', async () => {
    const { channel, into } = await portal.addSection('Closing');
    const { url } = await shownImage('Closed', { into });
    await isCached(url);
    await portal.allow(channel, {}, false);
    await isGone(url);
    expect((await portal.get(url, { cookie: await portal.session() })).status).toBe(200);
    expect((await portal.get(url)).status).toBe(404);
  });

  test('that is replaced is so at once', async () => {
    const image = await portal.upload('replaced.jpg', await photo('red'), { publish: true });
    await isCached(image.url);
    await portal.upload('replaced.jpg', await photo('blue'), {
      path: `/contents/${image.id}/file`,
      version: image.version,
      publish: true,
    });
    await expect.poll(async () => sha256((await portal.download(image.url)).bytes)).toBe(sha256(await photo('blue')));
  });
});

test('a document’s text is found', async () => {
  const { id } = await portal.named('service-instances', 'Documents');
  await portal.upload('a.pdf', pdfOf('Quadrant'), { publish: true, path: `/service-instances/${id}/files` });
  await expect.poll(async () => (await find(portal, 'quadrant')).total).toBe(1);
});

test('a large file goes straight to S3 and comes straight from it, and its key works once', async () => {
  const bytes = Buffer.alloc(6 * 2 ** 20, 'large ');
  const { staged } = await portal.api('POST', '/staged-uploads', { size: bytes.length });
  expect([
    staged.url.startsWith(s3.AWS_ENDPOINT_URL),
    (await fetch(staged.url, { method: 'PUT', body: bytes })).status,
  ]).toEqual([true, 200]);
  const { id } = await portal.named('service-instances', 'Documents');
  const headers = { authorization: `Bearer ${portal.env.PORTICO_ADMIN_TOKEN}`, 'x-staged-upload': staged.key };
  const attach = () =>
    fetch(`${portal.origin}/api/v1/service-instances/${id}/files?name=large.txt&publish=true`, {
      method: 'POST',
      headers,
    });
  const { url } = await (await attach()).json();
  const download = await portal.download(`${url}?download`);
  expect([sha256(download.bytes), (await attach()).status]).toEqual([sha256(bytes), 400]);
  expect(download.headers['content-disposition']).toBe('attachment; filename="large.txt"');
  expect(await portal.get(url)).toMatchObject({
    status: 307,
    locations: [expect.stringContaining('X-Amz-Signature')],
    headers: { 'cache-control': 'no-store' },
  });
});

test('no function wrote into its own folder, or logged an error', () => {
  expect(filesOfFunctions()).toBe(filesAtFirst);
  expect(platform.log.split('\n').filter((line) => /error/i.test(line))).toEqual([]);
});
