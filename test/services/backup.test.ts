import { readFileSync, writeFileSync } from 'node:fs';
import { expect, onTestFinished, test } from 'vitest';
import { FIREFOX, occurrencesOf, PAGE_VIEW, sendBeacon } from '../support/beacons';
import { addPagesChannel } from '../support/block-data';
import { newDatabase } from '../support/fixtures';
import { photo } from '../support/images';
import { portico, query, temporaryFolder, writeFiles } from '../support/processes';
import { RunningPortal, TOKEN } from '../support/running-portal';
import { find } from '../support/search-contract';
import { COURSES, serviceFiles } from '../support/service-files';

const CHARTS = serviceFiles('charts', {
  sources: '',
  interfaces: '<interface id="form" type="lum_doui"/>',
  doui: `<interface id="form"><controls><control:lum_inputText id="title"/></controls>
    <processActions><processAction id="commit" scriptPath="fill.js"/></processActions></interface>`,
  jobs: '<job scriptPath="put.js"/>',
  files: {
    'fill.js': `export default { async run({ parameters, search, jobs }) {
      await search.put({ id: 'open', title: 'Estuary chart', url: '/open' });
      await search.put({ id: 'closed', title: 'Estuary soundings', url: '/closed', audience: [] });
      await jobs.schedule('put.js', { input: parameters.title, runAt: '2999-01-01' });
    } };`,
    'put.js': `export default { run: ({ search, input }) => search.put({ id: 'later', title: input, url: '/later' }) };`,
  },
});

async function waitingJobs(portal) {
  const { items } = await portal.api('GET', '/jobs');
  return items.filter(({ title }) => title).map(({ title, runAt }) => ({ title, runAt }));
}

test(
  'a backup of a running portal moves it, whole, from the embedded database to an external one',
  { timeout: 300_000 },
  async () => {
    const source = await new RunningPortal({
      PORTICO_DATA: writeFiles(temporaryFolder(), { ...COURSES, ...CHARTS, 'shared/a/b.txt': 'Kept' }),
    }).start();
    onTestFinished(() => source.stop());
    const { channel, into } = await source.addSection('School', { serviceId: 'test.courses' });
    const image = await source.upload('knot.jpg', await photo('red'));
    const item = await source.publish({ title: 'Knots \u2028 "and" \\ bends', cover: image.id }, { into });
    const later = await source.publish('Later', { publishStartDate: '2999-01-01T00:00:00Z' });
    const pages = await addPagesChannel(source, 'Campus');
    const addDraft = (title, parent) =>
      source.publish({ title, parentContentId: parent?.id }, { into: pages.into, publish: false });
    const library = await addDraft('Library');
    const drafts = [await addDraft('Hours', library), await addDraft('Sports')];
    const librarian = await source.addUser('librarian');
    const entries = [{ principalId: librarian.id, permission: 'EDIT_SERVICE_INSTANCE_CONTENT' }];
    await source.api('PATCH', `/branch-access/${library.id}`, { entries });
    const limits = { isReadOnly: true, channelId: channel.id, expiresAt: '2999-01-01T00:00:00.000Z' };
    const limited = await source.api('POST', '/tokens', { name: 'Limited', ...limits });
    const { id: chartsId } = await source.api('POST', '/service-instances', {
      name: 'Charts',
      serviceId: 'test.charts',
      channelId: channel.id,
    });
    await source.fetch(`/lumis/action/${chartsId}/form/commit`, {
      method: 'POST',
      body: new URLSearchParams({ title: 'Estuary tides' }),
      redirect: 'manual',
      headers: { cookie: await source.session(), origin: source.origin },
    });
    await sendBeacon(source, PAGE_VIEW, {}, { 'user-agent': FIREFOX });
    await expect.poll(() => occurrencesOf(source, PAGE_VIEW)).toHaveLength(1);

    const file = `${temporaryFolder()}/portal.backup`;
    let backedUp = undefined;
    let written = 0;
    void portico(['backup', file], source.env).then((outcome) => {
      backedUp = outcome;
    });
    while (!backedUp) {
      written++;
      await source.publish(`Meanwhile ${written}`);
    }
    expect(backedUp).toMatchObject({ code: 0 });
    expect((await portico(['restore', file, '--replace'], source.env)).output).toContain('Stop it first');

    const target = new RunningPortal({ DATABASE_URL: await newDatabase() });
    writeFileSync(`${file}.cut`, readFileSync(file).subarray(0, -100));
    expect(await portico(['restore', `${file}.cut`], target.env)).toEqual({
      code: 1,
      output: expect.stringContaining('cut short'),
    });
    expect((await portico(['backup', `${file}.empty`], target.env)).output).toContain('holds no portal');
    expect(await portico(['restore', file], target.env)).toMatchObject({ code: 0 });
    await query(target.env.DATABASE_URL, 'CREATE TABLE payroll (id int)');
    expect((await portico(['restore', file, '--replace'], target.env)).output).toContain('such as public.payroll');
    await query(target.env.DATABASE_URL, 'DROP TABLE payroll');
    expect((await portico(['restore', file], target.env)).output).toContain('add --replace');
    expect(await portico(['restore', file, '--replace'], target.env)).toMatchObject({ code: 0 });
    onTestFinished(() => target.stop());
    await target.start();

    expect(await target.api('GET', `/contents/${item.id}`)).toEqual(await source.api('GET', `/contents/${item.id}`));
    expect((await target.api('GET', '/tokens')).items.find(({ id }) => id === limited.id)).toMatchObject(limits);
    const sorted = await target.call('GET', `/service-instances/${into}/contents?sort=title`, undefined, limited.token);
    expect(sorted.body).toMatchObject({ total: 1, items: [{ id: item.id }] });
    const answers = await Promise.all(
      drafts.map(({ id }) => target.call('GET', `/contents/${id}`, undefined, librarian.token)),
    );
    expect(answers.map(({ status }) => status)).toEqual([200, 404]);
    expect((await target.download(image.url)).bytes).toEqual((await source.download(image.url)).bytes);
    expect([
      (await target.get(item.url)).html.includes('Knots'),
      readFileSync(`${target.env.PORTICO_DATA}/shared/a/b.txt`, 'utf8'),
    ]).toEqual([true, 'Kept']);
    expect([await occurrencesOf(target, PAGE_VIEW), !!(await target.session())]).toEqual([
      await occurrencesOf(source, PAGE_VIEW),
      true,
    ]);
    expect(
      await query(target.env.DATABASE_URL, 'SELECT 1 FROM graphile_worker.jobs WHERE key LIKE $1', [
        `date:${later.id}%`,
      ]),
    ).toHaveLength(1);
    const { items } = await target.api('GET', `/service-instances/${source.newsId}/contents?limit=1000`);
    const copied = items.filter(({ fields }) => fields.title.startsWith('Meanwhile')).map(({ url }) => url);
    expect(copied).toEqual(copied.map((_, index) => `/news/meanwhile-${copied.length - index}`));
    await target.publish('Bends after the move');
    await expect.poll(async () => (await find(target, 'bends')).total).toBe(2);

    const charts = async (token) => (await find(target, 'estuary', { token })).titles.sort();
    await expect.poll(() => charts(TOKEN)).toEqual(['Estuary chart', 'Estuary soundings']);
    expect(await waitingJobs(target)).toEqual(await waitingJobs(source));
    const broughtForward = await query(
      target.env.DATABASE_URL,
      `SELECT (graphile_worker.reschedule_jobs(ARRAY[id], now())).priority FROM graphile_worker.jobs WHERE key LIKE 'extension:%'`,
    );
    expect(broughtForward).toEqual([{ priority: 1 }]);
    await expect.poll(() => charts(null)).toEqual(['Estuary chart', 'Estuary tides']);
  },
);
