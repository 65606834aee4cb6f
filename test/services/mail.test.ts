import { afterAll, describe, expect, test } from 'vitest';
import { expectAccessible, signIn } from '../browser/fixtures';
import { card, choose, submitDialog } from '../browser/studio-fixtures';
import { field, typeOf } from '../support/blueprints';
import { seen, useBrowser } from '../support/browser';
import { usePortal } from '../support/fixtures';
import { startMailRelay } from '../support/mail-relay';
import { query, temporaryFolder } from '../support/processes';
import { actionIn, cancelPathIn, readMail, registrationOf } from '../support/registrations';
import { RunningPortal } from '../support/running-portal';
import { ship } from '../support/transfers';

const relay = await startMailRelay();
const portal = usePortal({ ...relay.env, PORTICO_BASE_URL: 'https://www.example.org' });
const openPage = useBrowser();
afterAll(relay.close);

const mailsTo = (address) => relay.mails.filter(({ to }) => to.includes(address));
const unsentTo = async (address) =>
  (await portal.api('GET', '/mail/unsent')).items.find(({ to }) => to.includes(address));
const health = async () => (await portal.api('GET', '/system')).checks.find(({ id }) => id === 'mail');
const sendTest = (to) => portal.api('POST', '/mail/tests', { to });

async function invite(login) {
  const email = `${login}@example.net`;
  const { id } = await portal.api('POST', '/users', { login, name: login, email });
  await portal.api('POST', `/users/${id}/links`, {});
  return email;
}

test('mail goes over STARTTLS, from the portal’s own domain', async () => {
  const address = await invite('invited');
  await expect.poll(() => mailsTo(address)).toMatchObject([{ secure: true, from: 'noreply@example.org' }]);
  expect(mailsTo(address)[0].text).toMatch(/^From: noreply@example\.org\r$/m);
  expect(await sendTest('tested@example.net')).toEqual({ isSent: true, answer: '250 Queued' });
  expect([mailsTo('tested@example.net').length, (await health()).state]).toEqual([1, 'ok']);
});

test('a wrong password is named, and the mail goes by itself once it is right', async () => {
  const { password } = relay;
  relay.password = 'changed';
  const failure = 'The mail server refused the user name or password in SMTP_URL: 535 Authentication failed';
  expect([await sendTest('tested@example.net'), await health()]).toMatchObject([
    { isSent: false, answer: failure },
    { failure },
  ]);
  const address = await invite('waiting');
  await expect.poll(() => unsentTo(address)).toMatchObject({ state: 'retrying', failure });
  relay.password = password;
  await expect.poll(() => mailsTo(address)).toHaveLength(1);
});

test('after a 4xx the mail is tried again', async () => {
  relay.answers['greylisted@example.net'] = [451, 'Try later'];
  const address = await invite('greylisted');
  await expect
    .poll(() => unsentTo(address))
    .toMatchObject({ state: 'retrying', failure: 'The mail server answered: 451 Try later' });
  delete relay.answers[address];
  await expect.poll(() => mailsTo(address)).toHaveLength(1);
  await expect.poll(() => unsentTo(address)).toBeUndefined();
});

test('after a 5xx it waits for a person, who sees the answer but not the link, and can send it again', async () => {
  relay.answers['unknown@example.net'] = [550, 'No such user'];
  const address = await invite('unknown');
  await expect
    .poll(() => unsentTo(address))
    .toMatchObject({ state: 'failed', attempts: 1, subject: 'Your new account' });
  const unsent = await unsentTo(address);
  expect([unsent.failure, JSON.stringify(unsent).includes('key=')]).toEqual([
    'The mail server answered: 550 No such user',
    false,
  ]);
  expect(await health()).toMatchObject({ state: 'failing', failure: 'Messages that were not sent: 1.' });

  // It has all its attempts again.
  relay.answers[address] = [451, 'Try later'];
  await portal.api('POST', `/jobs/${unsent.id}/retry`, {});
  await expect
    .poll(() => unsentTo(address))
    .toMatchObject({ state: 'retrying', failure: expect.stringContaining('451') });
  delete relay.answers[address];
  await expect.poll(() => mailsTo(address)).toHaveLength(1);
});

test('an invitation that was refused is dropped with its link, when the address is corrected', async () => {
  relay.answers['mistyped@example.net'] = [550, 'No such user'];
  const address = await invite('mistyped');
  await expect.poll(() => unsentTo(address)).toMatchObject({ state: 'failed' });
  const { id } = await unsentTo(address);
  await portal.api('PATCH', `/users/${(await portal.named('users', 'mistyped')).id}`, { email: 'right@example.net' });
  expect(await unsentTo(address)).toBeUndefined();
  expect((await portal.call('POST', `/jobs/${id}/retry`, {})).body.error).toMatchObject({
    statusCode: 404,
    message: 'This has been done or given up meanwhile.',
  });
});

test('where one of two recipients is refused, the other gets the mail once, and the refusal is shown', async () => {
  relay.answers['left@example.net'] = [550, 'No such user'];
  const { id } = await portal.named('service-instances', 'Contact');
  await portal.api('PATCH', `/service-instances/${id}`, {
    properties: { 'mail.to': ['office@example.net', 'left@example.net'] },
  });
  await portal.submit(id, 'form/commit', { name: 'Sample', email: 'visitor@example.com', message: 'Hello' });
  await expect.poll(() => unsentTo('left@example.net')).toMatchObject({ state: 'failed', to: ['left@example.net'] });
  expect(mailsTo('office@example.net')).toMatchObject([
    { from: 'noreply@example.org', text: expect.stringContaining('Reply-To: visitor@example.com') },
  ]);
});

test('on the screen an administrator sends a test, sends a refused mail again, and discards another', async () => {
  relay.answers['full@example.net'] = [552, 'Mailbox full'];
  relay.answers['gone@example.net'] = [550, 'No such user'];
  await invite('full');
  await invite('gone');
  const page = await openPage();
  await page.goto(`${portal.origin}/admin/system?tab=mail`);
  await signIn(page);

  const server = card(page, 'Mail server');
  await seen(server).toContainText('noreply@example.org');
  await server.getByLabel('Recipient').fill('gone@example.net');
  await server.getByRole('button', { name: 'Send a test message' }).click();
  await seen(server.getByRole('alert')).toContainText('550 No such user');
  await server.getByLabel('Recipient').fill('screen@example.net');
  await server.getByRole('button', { name: 'Send a test message' }).dblclick();
  await seen(server.getByRole('status')).toContainText('250 Queued');

  const rowOf = (address) => page.getByRole('row').filter({ hasText: address });
  await seen(rowOf('full@example.net')).toContainText('552 Mailbox full');
  await expectAccessible(page);
  delete relay.answers['full@example.net'];
  await choose(page, 'Actions for Your new account (full@example.net)', 'Send again');
  await seen(rowOf('full@example.net')).toHaveCount(0);
  await choose(page, 'Actions for Your new account (gone@example.net)', 'Discard');
  await submitDialog(page);
  await seen(rowOf('gone@example.net')).toHaveCount(0);
  const counts = ['screen', 'full', 'gone'].map((name) => mailsTo(`${name}@example.net`).length);
  expect(counts).toEqual([1, 1, 0]);
});

describe('an open day that is built without a file', () => {
  const second = usePortal({ ...relay.env, PORTICO_BASE_URL: 'https://second.example.org' });
  const letter = 'A sample letter';
  let channel;
  let form;

  /** Builds a form in the channel, and shows it in a block of a page. */
  async function publishForm(blueprint, title) {
    const built = await portal.api('POST', '/blueprints', { blueprint, channelId: channel.id });
    const content = [{ type: 'interface', fields: { serviceInstanceId: built.instances[0].id } }];
    const { url } = await portal.publish({ title, content }, { into: channel.pagesId });
    return { ...built, url };
  }

  /** Posts as a guest without JavaScript does, and returns the page that follows. */
  async function register(server, html, email, file) {
    const body = new FormData();
    for (const [name, value] of Object.entries({ name: 'Sample', email, tour: 'labs' })) body.set(name, value);
    if (file) body.set('letter', new Blob([file]), 'letter.txt');
    const response = await server.fetch(actionIn(html), { method: 'POST', body, redirect: 'manual' });
    return (await server.get(response.headers.get('location').split('#')[0])).html;
  }

  test('goes live beside a list of courses, takes an upload, and sends a receipt', async () => {
    const parentId = (await portal.api('GET', '/websites')).items[0].rootChannelId;
    channel = await portal.api('POST', '/channels', { name: 'School', parentId });
    const pages = { name: 'Pages', serviceId: 'lumis.service.hierarchicalcontent', channelId: channel.id };
    channel.pagesId = (await portal.api('POST', '/service-instances', pages)).id;
    const addType = (blueprint) => portal.api('POST', '/blueprints', { blueprint, channelId: channel.id });
    const teachers = await addType(typeOf('Teacher'));
    const reference = field('teacher', 'reference', { foreignServiceId: teachers.id });
    const courses = await addType(typeOf('Course', [reference], { filterFieldIds: ['teacher'] }));
    channel.teacherId = (await portal.publish('Sample Teacher', { into: teachers.instances[0].id })).id;
    await portal.publish({ title: 'Knots', teacher: channel.teacherId }, { into: courses.instances[0].id });
    await portal.publish('Tides', { into: courses.instances[0].id });

    const registration = { capacity: 20, hasWaitingList: true, personFieldId: 'email' };
    const upload = field('letter', 'file', { extensions: ['txt'] });
    form = await publishForm(registrationOf('Open day', registration, {}, [upload]), 'Visit');
    await expect.poll(async () => (await portal.get(form.url)).cache).toBe('HIT');
    const { html } = await portal.get(form.url);
    expect(cancelPathIn(await register(portal, html, 'guest@example.com', letter))).toBeDefined();
    await expect.poll(() => mailsTo('guest@example.com')).toMatchObject([{ secure: true }]);
    const { headers, body } = readMail(mailsTo('guest@example.com')[0].text);
    expect(headers).toContain('Subject: See you soon');
    expect(body).toMatch(/You have a place\..*\nhttps:\/\/www\.example\.org\/lumis\/cancel\//s);

    for (let count = 2; count <= 20; count++) await register(portal, html, `guest${count}@example.com`);
    expect((await portal.get(form.url)).html).toContain('You can join the waiting list.');
    expect(await register(portal, html, 'late@example.com')).toContain('You are on the waiting list');
  });

  test('moves to a second portal with the courses, the places, the upload and the links for cancelling', async () => {
    const importSchool = await ship(portal, second, channel);
    expect((await importSchool({ channelId: channel.parentId })).body.error).toBeUndefined();
    const list = (await second.get(`/school/courses?teacher=${channel.teacherId}`)).html;
    expect([list.includes('Knots'), list.includes('Tides')]).toEqual([true, false]);

    const { items } = await second.api('GET', `/service-instances/${form.instances[0].id}/contents?limit=100`);
    const path = `/lumis/files/${/[0-9A-F]{32}/.exec(items.find(({ fields }) => fields.letter).fields.letter)[0]}`;
    expect((await second.download(path)).status).toBe(404);
    expect(String((await second.download(path, { cookie: await second.session() })).bytes)).toBe(letter);

    const { html } = await second.get(form.url);
    expect(html).toContain('You can join the waiting list.');
    expect(await register(second, html, 'guest2@example.com')).toContain('Each person can register once.');
    const link = cancelPathIn(readMail(mailsTo('guest@example.com')[0].text).body);
    expect((await second.get(link)).html).toContain('Cancel my registration');
    expect(await (await second.fetch(link, { method: 'POST' })).text()).toContain('Your registration is cancelled.');
    const lateBodies = () => mailsTo('late@example.com').map(({ text }) => readMail(text).body);
    await expect
      .poll(lateBodies)
      .toContainEqual(expect.stringMatching(/it is yours.*https:\/\/second\.example\.org\//s));
  });

  test('gives 10 places to exactly 10 of 50 posts that come at once to two servers', async () => {
    const rush = await publishForm(registrationOf('Rush', { capacity: 10 }, { receipt: undefined }), 'Rush');
    const twin = await new RunningPortal({ ...portal.env, PORT: undefined, PORTICO_DATA: temporaryFolder() }).start();
    try {
      const servers = [portal, twin];
      const forms = await Promise.all(servers.map((server) => server.get(rush.url)));
      const posts = Array.from({ length: 50 }, (_, n) =>
        register(servers[n % 2], forms[n % 2].html, `r${n}@example.com`),
      );
      const pages = await Promise.all(posts);
      expect(pages.filter(cancelPathIn)).toHaveLength(10);
      expect(pages.filter((html) => html.includes('All places are taken.'))).toHaveLength(40);
    } finally {
      await twin.stop();
    }
    const stored = 'SELECT registration FROM "Answer" WHERE "serviceInstanceId" = $1';
    const rows = await query(portal.env.DATABASE_URL, stored, [rush.instances[0].id]);
    expect(rows).toEqual(Array(10).fill({ registration: 'confirmed' }));
  });

  test('has a cached page that closes by the clock alone', async () => {
    const closing = await publishForm(registrationOf('Closing'), 'Closing');
    const registration = { closesAt: new Date(Date.now() + 3000).toISOString() };
    await portal.api('PATCH', `/blueprints/${closing.id}`, { blueprint: { ...closing.blueprint, registration } });
    await expect.poll(async () => (await portal.get(closing.url)).html).toContain('Registration has closed.');
  });
});
