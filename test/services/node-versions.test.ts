// The oldest and the newest Node that Portico supports, whichever the tests themselves run on.
import { existsSync } from 'node:fs';
import { afterAll, beforeAll, describe, expect, test, vi } from 'vitest';
import { pageOfManual } from '../support/manual';
import { describeOnOutsideData, OUTSIDE_DATA } from '../support/outside-data';
import { freePort, removeTemporaryFolders, ROOT, temporaryFolder, writeFiles } from '../support/processes';
import { RunningPortal } from '../support/running-portal';
import { addPageOfBothStyles, COURSES } from '../support/service-files';
import { copyWithCompilerCache, linkPackages } from '../support/source-copy';
import { NEWEST, OLDEST, pathWith, runProgram } from '../support/tools';

afterAll(removeTemporaryFolders, 300_000);

async function unbuiltClone() {
  const folder = await copyWithCompilerCache();
  await linkPackages(folder);
  return folder;
}

// Installing the packages again would cost minutes. CI installs this checkout's with no install script, and the test
// of installing from git installs them all with the newest Node and npm.
describe.each([
  { ...OLDEST, npm: undefined, what: 'this checkout', folder: () => ROOT },
  { ...NEWEST, what: 'a clone that `npm start` has to build', folder: unbuiltClone },
])('on Node $node, $what', ({ node, npm, folder }) => {
  const portal = new RunningPortal();
  let cwd;
  const run = (...command) => runProgram(command, { cwd, env: portal.env });

  beforeAll(async () => {
    cwd = await folder();
    const PATH = await pathWith({ node, npm });
    Object.assign(portal.env, { PATH, PORT: String(await freePort()), npm_config_ignore_scripts: 'true' });
    writeFiles(portal.env.PORTICO_DATA, COURSES);
    await portal.start(['npm'], cwd);
  }, 1_200_000);
  afterAll(async () => {
    await portal.stop('SIGTERM');
    await vi.waitUntil(() => !existsSync(`${portal.env.PORTICO_DATA}/postgres/data/postmaster.pid`), 30_000);
  });

  test('serves the demo, and prints no warning of Node’s', async () => {
    expect(await run('node', '--version')).toContain(`v${node}.`);
    expect(await portal.get('/')).toMatchObject({ status: 200, html: expect.stringContaining('<h1') });
    expect((await portal.get('/admin/site', { cookie: await portal.session() })).status).toBe(200);
    expect(portal.process.output).not.toMatch(/\(node:\d+\)/);
  });

  test('imports the README’s CSV', async () => {
    const commands = pageOfManual('README.md')
      .blocks('sh')
      .find((block) => block.includes('hello.csv'));
    await run('sh', '-ec', commands.replaceAll('hello.csv', `${temporaryFolder()}/hello.csv`));
    await expect.poll(async () => (await portal.get('/news/hello-world')).html).toContain('Some text.');
  });

  test('renders an XSL and a script style on one page', async () => {
    const { html } = await portal.get(await addPageOfBothStyles(portal));
    expect(html).toMatch(/class="xsl".*Knots.*class="script".*Knots/s);
  });

  test('passes the tests of styles', async () => {
    const vitest = [
      'node',
      'node_modules/vitest/vitest.mjs',
      'run',
      '--project=main',
      '--reporter=json',
      'lib/rendering/styles',
    ];
    const report = JSON.parse(await runProgram(vitest, { cwd, env: { PATH: portal.env.PATH } }));
    expect([report.numFailedTests, report.numPassedTests > 40]).toEqual([0, true]);
  });

  describeOnOutsideData('imports a public corpus', () => {
    test('whose articles are read at their friendly URLs', async () => {
      const { into } = await portal.addSection('Wikinews');
      const options = `--into ${into} --map text=content --map date=publishStartDate --publish`;
      await run('npx', 'portico', 'import', `${OUTSIDE_DATA}/corpus/wikinews_2020.csv`, ...options.split(' '));
      const { items } = await portal.api('GET', `/service-instances/${into}/contents?limit=20`);
      expect(items).toHaveLength(20);
      for (const { url } of items) {
        expect([url, (await portal.get(url)).status]).toEqual([expect.stringMatching(/^\/wikinews\/[a-z0-9-]+$/), 200]);
      }
    });
  });
});
