import { execFileSync } from 'node:child_process';
import { chmodSync, cpSync, symlinkSync } from 'node:fs';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { copyOfSeededDatabase } from '../support/fixtures';
import { sha256 } from '../support/images';
import { freePort, launch, portico, query, ROOT, temporaryFolder } from '../support/processes';
import { RunningPortal } from '../support/running-portal';
import { useS3 } from '../support/s3-server';
import { find, indexed } from '../support/search-contract';

const [s3, portal] = [useS3(), new RunningPortal()];
const cron = (secret = 'of-the-platform') => portal.get('/api/v1/cron', { authorization: `Bearer ${secret}` });
const isCached = (path) => expect.poll(async () => (await portal.get(path)).cache).toBe('HIT');

beforeAll(async () => {
  const [project, PORT] = [temporaryFolder(), String(await freePort())];
  for (const name of [
    '.next',
    'bin',
    'dist',
    'services',
    'public',
    'lib/routing',
    'next.config.js',
    'package.json',
    'package-lock.json',
  ])
    cpSync(ROOT + name, `${project}/${name}`, {
      recursive: true,
      verbatimSymlinks: true,
      filter: (path) => !path.includes('.next/cache'),
    });
  symlinkSync(`${ROOT}node_modules`, `${project}/node_modules`);
  execFileSync('chmod', ['-R', 'a+rX,a-w', project]);
  const scratch = temporaryFolder();
  chmodSync(scratch, 0o777);
  portal.origin = `http://127.0.0.1:${PORT}`;
  portal.env = {
    ...{ ...portal.env, ...s3, PORT, PORTICO_DATA: '', TMPDIR: scratch, NEXT_TELEMETRY_DISABLED: '1' },
    ...{ VERCEL: '1', AUTH_SECRET: 'for the tests', CRON_SECRET: 'of-the-platform', PORTICO_BASE_URL: portal.origin },
    DATABASE_URL: await copyOfSeededDatabase(),
  };
  const migrated = await portico(['migrate'], portal.env);
  if (migrated.code !== 0) throw new Error(migrated.output);
  portal.files = () => execFileSync('find', [project, '-printf', '%p %T@\n'], { encoding: 'utf8', maxBuffer: 2 ** 26 });
  [portal.before, portal.project] = [portal.files(), project];
  portal.process = launch(
    ['start', project, '-H', 'localhost'],
    { ...portal.env, PORTICO_HOME: project, NODE_OPTIONS: '--dns-result-order=ipv4first' },
    [process.execPath, 'node_modules/next/dist/bin/next'],
  );
  await portal.process.until(/Ready/);
});
afterAll(async () => {
  await portal.stop();
  execFileSync('chmod', ['-R', 'u+w', portal.project]);
});

test('a write expires exactly its pages through revalidateTag, and search follows without a worker', async () => {
  // The first write also tells of all that the seeding changed.
  await portal.publish('First');
  for (const path of ['/news', '/about']) await isCached(path);
  const item = await portal.publish('Okapi');
  await expect.poll(async () => (await portal.get('/news')).html).toContain('Okapi');
  expect((await portal.get('/about')).cache).toBe('HIT');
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
  await expect.poll(async () => (await cron(), await portal.get(item.url)).status).toBe(200);
});

test('XSL and script styles run', async () => {
  const ownerId = 'lumis.service.news.list';
  for (const kind of ['xsl', 'script']) {
    const { styleId } = await portal.api('POST', '/designs', { kind, name: kind, ownerId });
    const { into } = await portal.addSection(`By ${kind}`, { list: { styleId } });
    await portal.publish(`Styled by ${kind}`, { into });
    expect((await portal.get(`/by-${kind}`)).html).toContain(`Styled by ${kind}`);
  }
});

test('a large file goes straight to S3, and its key works once', async () => {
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
  expect([sha256((await portal.download(url)).bytes), (await attach()).status]).toEqual([sha256(bytes), 400]);
});

test('nothing was written into the project’s folder, which root could have done', () => {
  expect(portal.files()).toBe(portal.before);
});
