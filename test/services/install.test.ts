// The package as a stranger gets it: outside the checkout, with its dependencies from the registry.
import { execFile } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, readdirSync } from 'node:fs';
import { promisify } from 'node:util';
import { afterAll, expect, onTestFinished, test } from 'vitest';
import { photo } from '../support/images';
import { pdfOf } from '../support/office-files';
import { freePort, removeTemporaryFolders, ROOT, temporaryFolder, writeFiles } from '../support/processes';
import { RunningPortal } from '../support/running-portal';
import { find } from '../support/search-contract';
import { COURSES } from '../support/service-files';

afterAll(removeTemporaryFolders, 300_000);

const SLOW = { timeout: 900_000 };
// `npm run` passes its own settings on, such as the checkout as the project.
const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !/^(npm_|NODE_ENV$)/.test(name)));
const run = async (cwd, command, ...args) =>
  (await promisify(execFile)(command, args, { cwd, env, maxBuffer: 2 ** 26 })).stdout;
const listing = (folder) =>
  run(folder, 'find', '.', '-path', './data', '-prune', '-o', '!', '-name', '.', '-printf', '%p %s %T@\n');

async function installAndServe(source) {
  const [folder, home, tmp] = [temporaryFolder(), temporaryFolder(), temporaryFolder()];
  writeFiles(folder, { 'package.json': '{}' });
  await run(folder, 'npm', 'install', '--prefer-offline', '--no-audit', '--no-fund', source);
  const before = await listing(folder);
  writeFiles(`${folder}/data`, COURSES);

  const portal = new RunningPortal({ PORT: String(await freePort()), PORTICO_DATA: '', HOME: home, TMPDIR: tmp });
  onTestFinished(() => portal.stop('SIGTERM'));
  await portal.start(['npx', 'portico'], folder);
  const { status, body, html } = await portal.get('/news');
  expect([status, html.includes('<h1'), (await portal.get('/news')).cache]).toEqual([200, true, 'HIT']);
  const assets = [...body.matchAll(/(?:src|href)="(\/(?:_next|lumis-theme|lumis\/portal)\/[^"]+)"/g)].map(
    ([, path]) => path,
  );
  expect(assets.length).toBeGreaterThan(3);
  for (const path of assets) expect((await portal.get(path)).status, path).toBe(200);
  expect((await portal.get('/admin/site', { cookie: await portal.session() })).status).toBe(200);

  // Each of these needs a file, a child process or a native package of its own.
  const image = await portal.upload('a.jpg', await photo('red'), { publish: true });
  expect((await portal.download(`${image.url}?w=160`)).headers['content-type']).toBe('image/webp');
  const documents = await portal.named('service-instances', 'Documents');
  await portal.upload('a.pdf', pdfOf('Quadrant'), { publish: true, path: `/service-instances/${documents.id}/files` });
  for (const styleId of ['cards', 'table']) {
    const { into } = await portal.addSection(styleId, { serviceId: 'test.courses', list: { styleId } });
    await portal.publish({ title: 'Knots', highlight: true }, { into });
    expect((await portal.get(`/${styleId}`)).html).toMatch(/class="(script|xsl)".*Knots/s);
  }
  await expect.poll(async () => (await find(portal, 'quadrant')).total).toBe(1);
  expect(await run(folder, 'npx', 'portico', 'new', 'service', 'org.example.own')).toContain('Created');
  await portal.stop('SIGTERM');
  await expect.poll(() => existsSync(`${folder}/data/postgres/data/postmaster.pid`)).toBe(false);

  expect((await listing(folder)).split('\n')).toEqual(before.split('\n'));
  // npx keeps its own logs.
  expect(
    [...readdirSync(home), ...readdirSync(tmp)].filter((name) => !/^(\.npm|node-compile-cache)$/.test(name)),
  ).toEqual([]);
  return folder;
}

test('from a tarball, it serves the demo, writes only to its data folder, and has types', SLOW, async () => {
  const packed = temporaryFolder();
  await run(ROOT, 'npm', 'pack', '--pack-destination', packed);
  const folder = await installAndServe(`${packed}/${readdirSync(packed)[0]}`);

  const extension = (value) => `import type { DataProvider, PortalFile } from 'portico';
    export default { load: ({ files }) => [{ name: (files satisfies PortalFile).${value} }] } satisfies DataProvider;`;
  writeFiles(folder, { 'right.mts': extension('path'), 'wrong.mts': extension('paths') });
  const tsc = [
    `${ROOT}node_modules/.bin/tsc`,
    '--noEmit',
    '--strict',
    '--module',
    'nodenext',
    'right.mts',
    'wrong.mts',
  ];
  const { stdout } = await run(folder, ...tsc).catch((error) => error);
  expect(stdout.trim().split('\n')).toEqual([expect.stringMatching(/^wrong\.mts.*'paths' does not exist/)]);
});

test('from a git URL, it builds itself and does the same', SLOW, async () => {
  // The files as they are now, committed or not.
  const repository = `${temporaryFolder()}/portico`;
  mkdirSync(repository);
  const files = await run(ROOT, 'git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard');
  for (const path of files.split('\0').filter((each) => each && existsSync(ROOT + each)))
    cpSync(ROOT + path, `${repository}/${path}`);
  const git = (...args) => run(repository, 'git', '-c', 'user.name=Test', '-c', 'user.email=test@example.org', ...args);
  for (const args of [['init'], ['add', '.'], ['commit', '--no-gpg-sign', '-m', 'Test']]) await git(...args);
  await installAndServe(`git+file://${repository}`);
});
