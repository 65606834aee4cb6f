import { EventEmitter } from 'node:events';
import { cpSync } from 'node:fs';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { ALL_USERS, collectReads, database, GUEST } from '@/lib/base/platform';
import { refreshCatalog } from '@/lib/definitions/catalog';
import { handleGetData } from '@/lib/entry/api/handle-get-data';
import { run, runDueJobs } from '@/lib/entry/portal';
import { nextRun } from '@/lib/entry/portal/extensions/repeating-jobs';
import { actorForToken } from '@/lib/model/access';
import { submitForm } from '@/lib/rendering/doui';
import { compose } from '../support/blocks';
import { useInProcessPortal } from '../support/in-process-portal';
import { useMailbox } from '../support/mailbox';
import { pageHtml } from '../support/page-html';
import { TOKEN } from '../support/portal-client';
import { ROOT, writeFiles } from '../support/processes';
import { find, indexed } from '../support/search-contract';
import { serviceFiles } from '../support/service-files';

/** Each module's body is whatever the test has put here. */
const code = {};
globalThis.extensionCode = code;
const moduleOf = (method, name) =>
  `export default { ${method}: (...all) => globalThis.extensionCode.${name}?.(...all) };`;

const desk = (name, writesTo) =>
  serviceFiles(name, {
    sources: `<source id="book" type="contentTable"><fields><field id="title" isPrimaryName="true" required="true"/>
        <field id="rating" dataType="integer"/><field id="owner"/><field id="due" dataType="dateTime"/></fields></source>
      <source id="loan" type="table"><fields><field id="title" isPrimaryName="true"/></fields></source>
      <source id="given" scriptPath="provider.js"><fields><field id="title" isPrimaryName="true"/></fields>
        <postLoadProcessors><postLoadProcessor scriptPath="processor.js"/></postLoadProcessors></source>`,
    more: '<interface id="form" type="lum_doui"/><interface id="given" type="lum_douiList"/>',
    doui: `<interface id="given"><sources><source id="given"/></sources></interface>
      <interface id="form"><controls><control id="own" scriptPath="control.js"/></controls>
        <processActions><processAction id="commit" scriptPath="action.js" writesTo="${writesTo}"/></processActions></interface>`,
    jobs: '<job scriptPath="job.js" name="Tidy up"/><job scriptPath="daily.js" name="Fetch" dailyAt="03:30"/>',
    files: {
      'action.js': moduleOf('run', 'action'),
      'job.js': moduleOf('run', 'job'),
      'daily.js': moduleOf('run', 'daily'),
      'provider.js':
        'export default { load: async (context) => (await globalThis.extensionCode.load?.(context)) ?? [] };',
      'processor.js': moduleOf('process', 'process'),
      'control.js': moduleOf('setRenderData', 'control'),
    },
  });

const { mails, url: SMTP_URL } = await useMailbox();
const portal = useInProcessPortal({ SMTP_URL }, { ...desk('desk', 'test.annex'), ...desk('annex', 'test.desk') });
let own;
let annex;
let author;
let reader;
let readers;

async function addDesk(name, serviceId = 'test.desk') {
  const section = await portal.addSection(name, { serviceId });
  const place = (interfaceId) =>
    portal.api('POST', `/pages/${section.listPage.id}/interface-instances`, {
      serviceInstanceId: section.into,
      interfaceId,
      holder: 'content',
    });
  await place('given');
  return { ...section, form: await place('form') };
}

beforeAll(async () => {
  own = await addDesk('Desk');
  annex = await addDesk('Annex', 'test.annex');
  readers = await portal.api('POST', '/groups', { name: 'Readers' });
  author = await portal.addUser('author', [], { email: 'author@example.org' });
  reader = await portal.addUser('reader', [readers]);
  await portal.allow(own.instance, { [author.id]: 'EDIT_SERVICE_INSTANCE_CONTENT' });
});

async function submit({ into, form }, token) {
  const actor = token ? await actorForToken(database().client, token) : GUEST;
  const input = { serviceInstanceId: into, interfaceId: 'form', placedId: form.id, actionId: 'commit' };
  return run(submitForm, { ...input, query: '', values: {} }, { actor });
}

/** What a process action with this body returns. */
async function act(body, token = TOKEN, section = own) {
  let result;
  code.action = async (context) => {
    result = await body(context);
  };
  await submit(section, token);
  return result;
}

const titlesOf = ({ items }) => items.map(({ fields, title }) => title ?? fields.title);
const stored = async ({ into } = own) => titlesOf(await portal.api('GET', `/service-instances/${into}/contents`));
const jobsNamed = async (title) => (await portal.api('GET', '/jobs')).items.filter((job) => job.title === title);

/** As the cron job does where there are no workers. */
async function runNow({ id }) {
  await database().pool.query('SELECT graphile_worker.reschedule_jobs(ARRAY[$1::bigint], now())', [id]);
  await runDueJobs(10);
}

const codeOf = (attempt) => attempt.catch((error) => error.code ?? error.message);
const SLOW = { timeout: 15_000 };

describe('content', () => {
  test('is written and read with the viewer’s permissions, through the workflow', async () => {
    const draft = await act(({ content }) => content.add({ title: 'Tides', rating: 4 }), author.token);
    const get = (token, options) => act(({ content }) => content.get(draft.id, options), token);
    expect([await get(author.token), await get(null, { drafts: true })]).toEqual([undefined, undefined]);
    expect(await get(author.token, { drafts: true })).toMatchObject({ state: 'draft', fields: { title: 'Tides' } });
    const update = (token, options) => codeOf(act(({ content }) => content.update(draft.id, {}, options), token));
    expect(await update(author.token, { publish: true })).toBe('publish_forbidden');
    expect(await update(null, {})).toBe('sign_in_required');
    const steps = await act(({ content }) => content.transitions(draft.id), author.token);
    expect(steps.map(({ id }) => id)).toContain('submit');
    await update(author.token, { transition: 'submit' });
    expect(await update(TOKEN, { publish: true, version: 1 })).toBe('stale_version');
    await update(TOKEN, { publish: true });
    expect(await get(null)).toMatchObject({ url: '/desk/tides' });
    await act(({ content }) => content.translate(draft.id, 'pt_BR', { title: 'Marés' }, { publish: true }));
    expect(await get(null, { locale: 'pt_BR' })).toMatchObject({ fields: { title: 'Marés' } });
    await act(({ content }) => content.delete(draft.id));
    expect(await stored()).toEqual([]);

    const loan = await act(({ content }) => content.add({ title: 'Mine' }, { sourceId: 'loan' }), author.token);
    const loans = (token) => act(({ content }) => content.list({ sourceId: 'loan' }), token);
    expect(titlesOf(await loans(author.token))).toEqual(['Mine']);
    expect(await codeOf(loans(reader.token))).toBe('permission_required');
    expect(await act(({ content }) => content.get(loan.id), null)).toBeUndefined();
  });

  test('is filtered, sorted and paged', async () => {
    const section = await addDesk('Shelves');
    const { into } = section;
    await portal.publish({ title: 'Ação', rating: 5, owner: 'a,b', due: '2030-01-02T10:00:00Z' }, { into });
    await portal.publish({ title: 'Buoys', rating: 10, owner: 'a' }, { into });
    await portal.publish({ title: 'Charts', rating: 1 }, { into });
    await portal.publish({ title: 'Closed', rating: 7 }, { into, publishToPrincipals: [readers.id] });
    const list = (query, token = null) => act(({ content }) => content.list(query), token, section);
    const filtered = async (filter) => titlesOf(await list({ filter, sort: 'title' })).join();
    expect(titlesOf(await list({ sort: '-rating' }, reader.token))).toEqual(['Buoys', 'Closed', 'Ação', 'Charts']);
    expect(await list({ sort: 'rating', offset: 1, limit: 1 })).toMatchObject({
      total: 3,
      items: [{ fields: { rating: 5 } }],
    });
    expect(await filtered({ rating: { gt: 1, lte: 10 } })).toBe('Ação,Buoys');
    expect(await filtered({ title: { contains: 'ACAO' } })).toBe('Ação');
    expect(await filtered({ owner: { in: ['a,b', null] } })).toBe('Ação,Charts');
    expect(await filtered({ due: { gte: new Date('2030-01-02T09:00:00Z') } })).toBe('Ação');
    for (const owner of [undefined, '', { in: [] }, { in: undefined }, { eq: undefined }]) {
      expect(await filtered({ owner })).toBe('');
    }
    await act(({ content }) => expect(content.list({ filter: { ratting: 1 } })).rejects.toThrow('"rating"'));
  });
});

describe('a process action', () => {
  test('takes back its items, mail, jobs and documents when it refuses', async () => {
    const before = await portal.api('GET', '/audit');
    const refused = act(async ({ content, mail, jobs, search, refuse }) => {
      await Promise.all([content.add({ title: 'One' }), content.add({ title: 'Two' })]);
      expect((await content.list({ drafts: true })).total).toBe(2);
      await mail.send({ to: 'never@example.org', subject: 'Never', text: '' });
      await jobs.schedule('job.js', { runAt: '2999-01-01' });
      await search.put({ id: 'never', title: 'Never', url: '/never' });
      void content.add({ title: 'Not awaited' });
      refuse('No.');
    });
    await expect(refused).rejects.toThrow('No.');
    const { items } = await portal.api('GET', '/jobs');
    expect(items.filter(({ operation, title }) => operation === 'mail:send' || title === 'Desk: Tidy up')).toEqual([]);
    expect([await stored(), mails, await act(({ search }) => search.get('never'))]).toEqual([[], [], undefined]);
    expect((await portal.api('GET', '/audit')).total).toBe(before.total);
  });

  test('may catch a refusal, need not await, and cannot write once it has ended', async () => {
    const late = await act(async ({ content, user }) => {
      expect(user.login).toBe('admin');
      const halfDone = { publishToPrincipals: [readers.id], publishToServiceInstances: ['0'.repeat(32)] };
      await expect(content.add({ title: 'Half' }, halfDone)).rejects.toThrow();
      void content.add({ title: 'Whole' });
      return { content };
    });
    await expect(late.content.add({ title: 'Late' })).rejects.toThrow('has ended');
    expect(await stored()).toEqual(['Whole']);
  });

  test('writes to the services that it names, and two that cross do not wait for each other', async () => {
    code.action = async ({ content, serviceInstanceId }) => {
      await content.add({ title: 'Here' });
      await content.add(
        { title: 'There' },
        { serviceInstanceId: serviceInstanceId === own.into ? annex.into : own.into },
      );
    };
    await Promise.all([own, annex, own, annex].map((section) => submit(section, TOKEN)));
    expect(await stored(annex)).toHaveLength(4);
    const toNews = act(({ content }) => {
      const { id } = content.instances('lumis.service.news').find(({ name }) => name === 'News');
      return content.add({ title: 'Elsewhere' }, { serviceInstanceId: id });
    });
    await expect(toNews).rejects.toThrow('writesTo="lumis.service.news"');
  });

  test('sends mail that can carry no header, within limits', async () => {
    const send = (more) =>
      act(({ mail }) => mail.send({ to: 'a@example.org', subject: 'A', text: 'B', ...more }), null);
    const bad = 'a@example.org\r\nBcc: b@example.org';
    const many = Array(21).fill('a@example.org');
    for (const more of [
      { to: bad },
      { replyTo: bad },
      { to: 'a@example.org, b@example.org' },
      { to: many },
      { bcc: 'b@example.org' },
    ]) {
      expect(await codeOf(send(more))).toBe('form_action_failed');
      expect(
        await act(({ mail }) => codeOf(mail.send({ to: 'a@example.org', subject: 'A', text: 'B', ...more }))),
      ).toBe('invalid_fields');
    }
    await send({ subject: 'Hi\r\nBcc: b@example.org', replyTo: '' });
    await expect.poll(() => mails, SLOW).toHaveLength(1);
    expect(mails[0]).toContain('\r\nSubject: Hi Bcc: b@example.org\r\n');
    await database().pool.query(`UPDATE "Throttle" SET count = 500 WHERE key LIKE 'extension mail %'`);
    expect(await codeOf(send({}))).toBe('too_much_mail');
  });
});

describe('a render', () => {
  const shown = async (token) => {
    const { result, tags } = await collectReads(() => compose(portal, '/desk', token));
    return { html: (await pageHtml(result)).body, tags, isCached: !tags.includes('cachePages:false') };
  };
  const useOnly = (bodies) => Object.assign(code, { load: undefined, process: undefined, control: undefined }, bodies);

  test('has the viewer', async () => {
    const read = async ({ viewer }) => ({
      login: viewer.user?.login,
      email: await viewer.email(),
      isReader: (await viewer.groups()).some(({ name }) => name === 'Readers'),
      groupIds: viewer.groupIds.length,
      can: [
        viewer.can('VIEW'),
        viewer.can('EDIT_SERVICE_INSTANCE_CONTENT'),
        viewer.can('MANAGE_PORTAL'),
        viewer.can('VIEW', 'none'),
      ],
    });
    expect(await act(read, null)).toEqual({ isReader: false, groupIds: 1, can: [true, false, false, false] });
    expect(await act(read, reader.token)).toMatchObject({ login: 'reader', isReader: true, groupIds: 3 });
    expect(await act(read, author.token)).toMatchObject({
      email: 'author@example.org',
      can: [true, true, false, false],
    });
    await expect(act(({ viewer }) => viewer.can('EDIT'), reader.token)).rejects.toThrow('no permission "EDIT"');
  });

  /** It reads the viewer late, in a callback that comes from outside the render. */
  const outside = new EventEmitter();
  const ticker = setInterval(() => outside.emit('tick'), 5).unref();
  afterAll(() => clearInterval(ticker));
  const greet = ({ viewer }) =>
    new Promise((resolve) => outside.once('tick', () => resolve(`Hello, ${viewer.user?.login ?? 'guest'}!`)));

  test.each([
    ['data provider', { load: async (context) => [{ title: await greet(context) }] }],
    [
      'processor',
      { load: () => [{}], process: async ([row], context) => Object.assign(row, { title: await greet(context) }) },
    ],
    ['control', { control: greet }],
  ])('by a %s that reads a person is theirs alone', async (_kind, bodies) => {
    useOnly({});
    expect((await shown(author.token)).isCached).toBe(true);
    useOnly(bodies);
    for (const { login = 'guest', token } of [author, {}, reader, author, {}]) {
      const { html, isCached } = await shown(token);
      expect([html.match(/Hello, \w+!/g), isCached]).toEqual([[`Hello, ${login}!`], !token]);
    }
  });

  test('for lumgetdata is stored nowhere', async () => {
    useOnly({ load: async (context) => [{ title: await greet(context) }] });
    await portal.api('PATCH', `/service-instances/${own.into}`, { restName: 'desk' });
    for (const { login = 'guest', token } of [author, {}, reader]) {
      const headers = token ? { authorization: `Bearer ${token}` } : {};
      const response = await handleGetData(new Request(portal.origin, { headers }), 'desk', 'given.json');
      expect(response.headers.get('cache-control')).toBe('no-store');
      expect((await response.json()).rows).toEqual([{ title: `Hello, ${login}!` }]);
    }
  });

  test('leaves the tags of what it reads, and may not write', async () => {
    const missing = 'A'.repeat(32);
    useOnly({
      async load({ content, search }) {
        await Promise.all([content.list({ serviceInstanceId: annex.into }), content.get(missing), search.get('none')]);
      },
    });
    const read = [`in:items:${annex.into}:en_US`, `content:${missing}:en_US`, `in:documents:${own.into}`];
    expect((await shown()).tags).toEqual(expect.arrayContaining(read));
    const writes = [
      ({ content }) => content.add({ title: 'No' }),
      ({ mail }) => mail.send({ to: 'a@example.org', subject: '', text: '' }),
      ({ jobs }) => jobs.schedule('job.js'),
      ({ search }) => search.keepOnly([]),
    ];
    for (const load of writes) {
      useOnly({ load });
      expect((await shown(TOKEN)).html).toContain('writes, which only a process action or a job may do');
    }
    useOnly({});
  });
});

describe('a job', () => {
  const TITLE = 'Desk: Tidy up';

  test('waits for its time, runs with the permissions that its person has then, and is retried', async () => {
    code.job = ({ content, input, viewer }) => content.add({ title: `${input.title} by ${viewer.user.login}` });
    const schedule = (options) =>
      act(({ jobs }) => jobs.schedule('job.js', { runAt: '2999-01-01', ...options }), author.token);
    await schedule({ key: 'cancelled' });
    await act(({ jobs }) => jobs.cancel('cancelled'));
    await schedule({ key: 'one', input: { title: 'Replaced' } });
    await schedule({ key: 'one', input: { title: 'Later' } });
    await act(({ jobs }) => jobs.cancel('one'), TOKEN, annex);
    const waiting = await jobsNamed(TITLE);
    expect(waiting).toMatchObject([{ state: 'pending' }]);

    await portal.allow(own.instance, {});
    await runNow(waiting[0]);
    await expect
      .poll(() => jobsNamed(TITLE), SLOW)
      .toMatchObject([{ state: 'retrying', failure: expect.stringContaining('permission') }]);
    await portal.allow(own.instance, { [author.id]: 'EDIT_SERVICE_INSTANCE_CONTENT' });
    await runNow(waiting[0]);
    await expect.poll(stored, SLOW).toContain('Later by author');
    await expect(act(({ jobs }) => jobs.schedule('jobs.js'))).rejects.toThrow('<job scriptPath="jobs.js"/>');
  }, 40_000);

  test('of a disabled account fails for good', async () => {
    const leaver = await portal.addUser('leaver');
    await act(({ jobs }) => jobs.schedule('job.js', { runAt: '2999-01-01' }), leaver.token);
    await portal.api('PATCH', `/users/${leaver.id}`, { isDisabled: true });
    await runNow((await jobsNamed(TITLE))[0]);
    await expect.poll(() => jobsNamed(TITLE), SLOW).toMatchObject([{ state: 'failed' }]);
  });

  test('that repeats is queued for each instance, and is a guest outside it', async () => {
    const outcomes = [];
    code.daily = async ({ content, viewer }) => {
      await content.add({ title: 'Fetched' }, { publish: true });
      const elsewhere = await codeOf(content.add({ title: 'No' }, { serviceInstanceId: own.into }));
      outcomes.push([viewer.user, viewer.can('MANAGE_SERVICE_INSTANCE'), viewer.can('MANAGE_PORTAL'), elsewhere]);
    };
    const [next, ...others] = await jobsNamed('Annex: Fetch');
    expect(others).toEqual([]);
    await runNow(next);
    await expect.poll(() => outcomes, SLOW).toEqual([[undefined, true, false, 'sign_in_required']]);
    expect(await stored(annex)).toContain('Fetched');
    await expect.poll(() => jobsNamed('Annex: Fetch')).toMatchObject([{ runAt: next.runAt, state: 'pending' }]);
  });

  test.each([
    [{ minutes: 15 }, '2031-03-30T00:15:00Z', '2031-03-30T00:30:00.000Z'],
    [{ hour: 3, minute: 30 }, '2031-03-29T02:30:00Z', '2031-03-30T01:30:00.000Z'],
    [{ hour: 2, minute: 30 }, '2031-03-30T01:30:00Z', '2031-03-31T00:30:00.000Z'],
  ])('%j after %s is at %s', (repeats, after, next) => {
    expect(new Date(nextRun(repeats, 'Europe/Berlin', Date.parse(after))).toISOString()).toBe(next);
  });
});

describe('documents', () => {
  const chart = (id, more) => ({ id, title: `Chart ${id}`, text: 'An estuary', url: `/charts?n=${id}`, ...more });
  const found = async (query, token = null, section = own) => {
    await indexed(portal);
    return act(({ search }) => search.find(query), token, section);
  };

  test('belong to one instance, and are filtered, counted and read', async () => {
    const item = await portal.publish('An estuary in the news');
    await act(({ search }) =>
      search.put([
        chart('a', { fields: { shelf: 'B', scale: 5 }, topics: ['Maps'], date: '1990-05-01' }),
        chart('b', { fields: { shelf: ['B', 'C'] }, date: new Date('2001-01-05T00:00:00Z') }),
        chart('b', { locale: 'pt_BR', title: 'Cartas' }),
        chart('closed', { audience: [] }),
        chart('over', { until: '2001-01-01' }),
      ]),
    );
    await act(
      async ({ search }) => {
        await search.put(chart('a', { title: 'Of the annex' }));
        await search.delete(['b', item.id], { serviceInstanceId: own.into });
      },
      TOKEN,
      annex,
    );
    expect(await found({ sort: 'newest' })).toMatchObject({
      total: 2,
      items: [{ id: 'b' }, { id: 'a', date: '1990-05-01', fields: { scale: 5 } }],
      facets: { topic: [{ value: 'Maps', count: 1 }] },
    });
    expect((await found({}, author.token)).total).toBe(3);
    expect(titlesOf(await found({ q: 'estuaries' }, null, annex))).toEqual(['Of the annex']);
    expect(titlesOf(await found({ filter: { shelf: 'B', scale: 5 } }))).toEqual(['Chart a']);
    expect(titlesOf(await found({ filter: { shelf: undefined } }))).toEqual([]);
    expect(titlesOf(await found({ q: 'carta', locale: 'pt_BR' }))).toEqual(['Cartas']);
    expect(await act(({ search }) => search.get('closed'), reader.token)).toBeUndefined();
    expect(await act(({ search }) => search.get('a'), null)).toMatchObject({ audience: [ALL_USERS], popularity: 1 });
    const everywhere = await act(({ search }) => search.site({ q: 'estuary', limit: 100 }), null);
    expect(titlesOf(everywhere)).toEqual(expect.arrayContaining([item.fields.title, 'Of the annex', 'Chart a']));

    for (const more of [{ url: 'javascript:alert(1)' }, { url: '//example.org' }, { locale: 'de_DE' }]) {
      expect(await act(({ search }) => codeOf(search.put(chart('bad', more))))).toBe('invalid_fields');
    }
    await act(({ search }) => search.keepOnly(['a', 'b']));
    expect((await found({}, author.token)).total).toBe(2);
  });

  test('and items keep a popularity that was set, whatever the nightly run and a provider say', async () => {
    const first = async () => (await found({ q: 'estuary' })).items[0].id;
    const last = (await first()) === 'a' ? 'b' : 'a';
    await act(({ search }) => search.setPopularity(last, 25));
    await act(({ search }) => search.put([chart('a'), chart('b')]));
    const item = await portal.publish('Popular', { into: own.into });
    expect(await codeOf(act(({ content }) => content.setPopularity(item.id, 2), author.token))).toBe(
      'permission_required',
    );
    await act(({ content }) => content.setPopularity(item.id, 2));
    await portal.api('POST', '/search/popularity/update', {});
    const popularity = () => act(({ content }) => content.getPopularity(item.id), null);
    writeFiles(portal.env.PORTICO_DATA, {
      'config/search/popularity.js': `export default {
        getDocumentPopularities: ({ standard }) => standard(),
        getDocumentPopularity: ({ isItem }, nightly) => (isItem ? nightly + 10 : 3) };`,
    });
    expect([await first(), await popularity()]).toEqual([last, 2]);
    expect(await portal.api('POST', `/contents/${item.id}/popularity`, { popularity: null })).toEqual({
      popularity: 11,
      isSet: false,
    });
    await act(({ search }) => search.setPopularity(last, null));
    expect((await act(({ search }) => search.get(last))).popularity).toBe(3);
  });
});

test('the example’s jobs, and the provider that reads content, run', async () => {
  cpSync(`${ROOT}examples/library`, `${portal.env.PORTICO_DATA}/services/library`, { recursive: true });
  await refreshCatalog();
  const list = { interfaceId: 'bestRated' };
  const { into } = await portal.addSection('Library', { serviceId: 'org.example.library', list });
  await portal.allow({ id: into }, { [author.id]: 'PUBLISH_SERVICE_INSTANCE_CONTENT' });
  const values = { title: ['Knots'], isbn: ['9780306406157'], rating: ['5'] };
  const input = { serviceInstanceId: into, interfaceId: 'add', actionId: 'commit', query: '', values };
  await run(submitForm, input, { actor: await actorForToken(database().client, author.token) });
  expect((await pageHtml(await compose(portal, '/library'))).body).toContain('Knots');
  for (const name of ['Ask for a blurb', 'Index the branches']) await runNow((await jobsNamed(`Library: ${name}`))[0]);
  await expect.poll(() => mails.at(-1), SLOW).toContain('To: author@example.org');
  await expect.poll(async () => (await find(portal, 'harbour branch')).titles, SLOW).toContain('The harbour branch');
}, 40_000);

test('a job’s schedule is checked, and no setting of <bigData> is dropped silently', async () => {
  const files = serviceFiles('odd', {
    sources: `<source id="row" type="contentTable"><bigData persisterClassName="org.example.Persister"/>
      <fields><field id="title"><bigData analyzer="plain"/></field></fields></source>`,
    jobs: '<job scriptPath="job.js" dailyAt="25:00"/>',
    files: { 'job.js': moduleOf('run', 'job') },
  });
  writeFiles(portal.env.PORTICO_DATA, files);
  const { reports } = await refreshCatalog();
  const { problems } = reports.find(({ folder }) => folder.endsWith('odd'));
  expect(problems.map(({ severity, message }) => `${severity} ${message}`).sort()).toEqual([
    'error douidefinition.xml:3: dailyAt must be a time such as 03:30.',
    'note douidefinition.xml:3: "analyzer" of <bigData> has no effect.',
    expect.stringMatching(/^warning douidefinition.xml:2: The Java class org.example.Persister cannot run/),
  ]);
});
