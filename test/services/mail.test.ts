import { afterAll, expect, test } from 'vitest';
import { expectAccessible, signIn } from '../browser/fixtures';
import { card, choose, submitDialog } from '../browser/studio-fixtures';
import { seen, useBrowser } from '../support/browser';
import { usePortal } from '../support/fixtures';
import { startMailRelay } from '../support/mail-relay';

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
