import { createHmac } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { afterAll, describe, expect, test } from 'vitest';
import { collectReads, database, tagsOf } from '@/lib/base/platform';
import { handleCancel, handleCancelPage } from '@/lib/entry/api/handle-cancel';
import { run } from '@/lib/entry/portal';
import { submitForm } from '@/lib/rendering/doui';
import { composePage } from '@/lib/rendering/render';
import { addressOf, buildShown, field } from '../support/blueprints';
import { useInProcessPortal } from '../support/in-process-portal';
import { useMailbox } from '../support/mailbox';
import { addFormPage } from '../support/questionnaire';
import { cancelPathIn, placeForm, readMail, registrationOf } from '../support/registrations';
import { ship } from '../support/transfers';

const mailbox = await useMailbox();
const portal = useInProcessPortal({ SMTP_URL: mailbox.url });
const db = () => database().client;

const SPAMMER = { network: '192.0.2.1', filledTrap: true };

/** Sends the form as `who`, whose address is made from that name. */
function send(form, who, { locale = undefined, sender = undefined, ...more } = {}) {
  const typed = { name: who, email: `${who}@example.org`, ...more };
  const values = Object.fromEntries(Object.entries(typed).map(([name, value]) => [name, [value]]));
  return run(submitForm, { ...addressOf(form), values, locale, sender });
}

async function sendAll(form, ...names) {
  const outcomes = [];
  for (const who of names) outcomes.push(await send(form, who));
  return outcomes;
}

const answersOf = (form) =>
  db().answer.findMany({ where: { serviceInstanceId: form.instanceId }, orderBy: { id: 'asc' } });
const statuses = async (form) => (await answersOf(form)).map(({ registration }) => registration);
const change = (form, more) =>
  portal.api('PATCH', `/blueprints/${form.id}`, { blueprint: { ...form.blueprint, ...more } });

/** Once the jobs have sent all that is due. */
async function mailsTo(who) {
  const due = () => db().$queryRaw`
    SELECT 1 FROM graphile_worker.jobs WHERE task_identifier ~ '^(mail|answers):' AND run_at <= now() + interval '1 minute'`;
  await expect.poll(due).toEqual([]);
  return mailbox.mails.map(readMail).filter(({ headers }) => new RegExp(`^To: .*${who}`, 'im').test(headers));
}

async function openLink(path, method = 'GET') {
  const handle = method === 'GET' ? handleCancelPage : handleCancel;
  const response = await handle(new Request(portal.origin + path, { method }), path.split('/').at(-1));
  return { status: response.status, html: await response.text() };
}

describe('places', () => {
  test('go to exactly 10 of 50 posts at once, and the others are told that it is full', async () => {
    const form = await buildShown(portal, registrationOf('Rush', { capacity: 10 }, { receipt: undefined }));
    const posts = await Promise.allSettled(Array.from({ length: 50 }, (_, index) => send(form, `rush${index}`)));
    const refusals = posts.flatMap(({ reason }) => reason?.message ?? []);
    expect(refusals).toEqual(Array(40).fill('All places are taken.'));
    expect(await statuses(form)).toEqual(Array(10).fill('confirmed'));
    expect((await portal.api('GET', `/service-instances/${form.instanceId}/contents`)).total).toBe(10);
  });

  test('are cancelled by a link that first only asks, and the next person is told', async () => {
    const form = await buildShown(
      portal,
      registrationOf('Tour', { capacity: 1, hasWaitingList: true }, { href: '/about' }),
    );
    const [first, , third] = await sendAll(form, 'ana', 'bia', 'caio');
    expect([first.href, third.href]).toEqual(['/about', undefined]);
    expect(third.message).toContain('You are on the waiting list');
    expect((await openLink(third.link.href)).html).toContain('number 2 on the waiting list');
    const [waiting] = await mailsTo('bia');
    expect(waiting.headers).toContain('Subject: Tour: You are on the waiting list');
    expect(waiting.body).not.toContain('Doors open');

    const path = cancelPathIn((await mailsTo('ana'))[0].body);
    expect((await openLink(path)).html).toContain('You have a place.');
    expect((await openLink(`${path}x`)).status).toBe(404);
    await openLink(`${path}x`, 'POST');
    expect(await statuses(form)).toEqual(['confirmed', 'waiting', 'waiting']);

    await Promise.all([openLink(path, 'POST'), openLink(path, 'POST')]);
    expect(await statuses(form)).toEqual(['cancelled', 'confirmed', 'waiting']);
    expect((await openLink(path)).html).toContain('Your registration is cancelled.');
    const [, promoted] = await mailsTo('bia');
    expect(promoted.body).toMatch(/it is yours\.\n\nDoors open at nine/);
    for (const { body } of [waiting, promoted]) expect((await openLink(cancelPathIn(body))).status).toBe(200);
    expect(await mailsTo('caio')).toHaveLength(1);
  });

  test('move up when an answer is deleted or the capacity raised, and a restored answer takes none away', async () => {
    const form = await buildShown(portal, registrationOf('Talk', { capacity: 1, hasWaitingList: true }));
    await sendAll(form, 'dora', 'edu', 'fabi', 'gil');
    const [{ id }] = await answersOf(form);
    await portal.api('DELETE', `/contents/${id}`);
    await portal.api('POST', `/trash/${id}/restore`, {});
    expect(await statuses(form)).toEqual(['waiting', 'confirmed', 'waiting', 'waiting']);
    expect((await mailsTo('dora'))[1].body).toContain('You are on the waiting list');

    await change(form, { registration: { capacity: 3, hasWaitingList: true } });
    await expect.poll(() => statuses(form)).toEqual(['confirmed', 'confirmed', 'confirmed', 'waiting']);
    expect((await mailsTo('fabi'))[1].body).toContain('it is yours');

    await change(form, { registration: { capacity: 1, hasWaitingList: true } });
    await portal.api('POST', '/trash', { id: form.instanceId });
    await portal.api('POST', `/trash/${form.instanceId}/restore`, {});
    expect(await mailsTo('gil')).toHaveLength(1);
    expect(await statuses(form)).toEqual(['confirmed', 'confirmed', 'confirmed', 'waiting']);
  });

  test('are kept without a word when a deletion is undone in time, and can be cancelled by staff', async () => {
    const form = await buildShown(portal, registrationOf('Walk', { capacity: 2 }));
    await sendAll(form, 'hugo', 'iris');
    const [{ id }] = await answersOf(form);
    await portal.api('DELETE', `/contents/${id}`);
    await portal.api('POST', `/trash/${id}/restore`, {});
    expect(await statuses(form)).toEqual(['confirmed', 'confirmed']);
    await portal.api('POST', `/answers/${id}/cancellation`, {});
    expect((await mailsTo('hugo')).map(({ body }) => body.split('\n')[0])).toEqual([
      'Doors open at nine.',
      'Your registration has been cancelled.',
    ]);
  });

  test('are one for each person, also for those who came before the rule, until they cancel', async () => {
    const form = await buildShown(portal, registrationOf('Once', undefined, { receipt: undefined }));
    await send(form, 'joao');
    await change(form, { registration: { capacity: 4, personFieldId: 'email' } });
    await expect(send(form, 'JOAO')).rejects.toMatchObject({ statusCode: 400, fieldErrors: { email: {} } });
    const { link } = await send(form, 'kim');
    await openLink(link.href, 'POST');
    await send(form, 'kim');
    for (const who of ['one', 'other']) await send(form, who, { email: '' });
    await expect(send(form, 'late')).rejects.toThrow('All places are taken.');
  });
});

describe('a page with the form', () => {
  const compose = (path) => run(composePage, { host: new URL(portal.origin).host, path, query: '' });
  const readPage = (path) => collectReads(async () => JSON.stringify((await compose(path)).interfaces));
  const inMinutes = (minutes) => new Date(Date.now() + minutes * 60_000).toISOString();

  test('says when it opens or that it has closed, and is cached no longer than that is true', async () => {
    const form = await buildShown(portal, registrationOf('Times', { opensAt: inMinutes(10) }));
    await placeForm(portal, form, 'Times');
    const early = await readPage('/times');
    expect(early.result).toContain('Registration opens on');
    expect(early.result).not.toContain('"name":"email"');
    expect(early.seconds).toBeLessThanOrEqual(600);
    await expect(send(form, 'early')).rejects.toThrow('Registration opens on');

    await change(form, { registration: { opensAt: inMinutes(-10), closesAt: inMinutes(20) } });
    const open = await readPage('/times');
    expect(open.result).toContain('"name":"email"');
    expect(open.seconds).toBeLessThanOrEqual(1200);

    await change(form, { registration: { closesAt: inMinutes(-1) } });
    expect((await readPage('/times')).result).toContain('Registration has closed.');
    await expect(send(form, 'late')).rejects.toThrow('Registration has closed.');
    expect(await statuses(form)).toEqual([]);
  });

  test('says on its button that it leads to the waiting list, once it does', async () => {
    const form = await buildShown(
      portal,
      registrationOf('Queue', { capacity: 1, hasWaitingList: true }, { receipt: undefined }),
    );
    await placeForm(portal, form, 'Queue');
    expect((await readPage('/queue')).result).not.toContain('Join the waiting list');
    const { link } = await send(form, 'first');
    expect((await readPage('/queue')).result).toContain('"send":"Join the waiting list"');
    const [website] = (await portal.api('GET', '/websites')).items;
    expect((await openLink(link.href)).html).toContain(`>${website.name}</a>`);
  });

  test('reads a time without an offset in the website’s zone', async () => {
    const [{ id, timeZone }] = (await portal.api('GET', '/websites')).items;
    await portal.api('PATCH', `/websites/${id}`, { timeZone: 'Asia/Tokyo' });
    const form = await buildShown(portal, registrationOf('Zone', { closesAt: inMinutes(60).slice(0, 16) }));
    await expect(send(form, 'late')).rejects.toThrow('Registration has closed.');
    await portal.api('PATCH', `/websites/${id}`, { timeZone });
  });

  test('expires when the last place is taken and when one is free again, and not with every answer', async () => {
    const form = await buildShown(portal, registrationOf('Seats', { capacity: 2 }, { receipt: undefined }));
    await placeForm(portal, form, 'Seats');
    async function expires(write) {
      const { tags } = await readPage('/seats');
      const { position } = await db().change.findFirst({ orderBy: { position: 'desc' } });
      await write();
      const changes = await db().change.findMany({ where: { position: { gt: position } } });
      return changes.flatMap(tagsOf).some((tag) => tags.includes(tag));
    }
    expect(await expires(() => send(form, 'one'))).toBe(false);
    expect(await expires(() => send(form, 'two'))).toBe(true);
    expect((await readPage('/seats')).result).toContain('All places are taken.');
    const [{ id }] = await answersOf(form);
    expect(await expires(() => portal.api('DELETE', `/contents/${id}`))).toBe(true);
    expect((await readPage('/seats')).result).toContain('"name":"email"');
  });
});

describe('mail', () => {
  test('to the visitor is in their language, and holds their choices but none of their words', async () => {
    const form = await buildShown(
      portal,
      registrationOf('Visit', {}, {}, [field('phone', 'integer'), field('note', 'text')]),
    );
    await send(form, 'lia', {
      locale: 'pt_BR',
      name: 'Buy pills',
      note: 'at evil.example',
      phone: '5551234',
      tour: 'labs',
    });
    const [{ headers, body }] = await mailsTo('lia');
    expect(body).toMatch(
      /^As portas abrem às nove\.\n\nA sua vaga está confirmada\.\n\nVisita\n {2}LABS\n\nSe você não/,
    );
    expect(headers + body).not.toMatch(/pills|evil|5551234/);
    expect((await openLink(cancelPathIn(body))).html).toContain('Cancelar minha inscrição');
    const { asked } = await db().answer.findFirst({
      where: { serviceInstanceId: form.instanceId },
      include: { asked: true },
    });
    expect(asked.questions[2]).toMatchObject({ label: 'Visita', options: [{ value: 'labs', label: 'LABS' }, {}] });

    await send(form, 'x', { email: '(buy-pills)named@example.org' });
    expect(await mailsTo('named')).toEqual([]);
  });

  test('reaches one mailbox five times an hour, however it is spelt, and every answer is kept', async () => {
    const form = await buildShown(portal, registrationOf('Flood'));
    await sendAll(form, 'victim', 'Victim', 'victim+1', 'victim+2', 'victim.+3', 'victim+4', 'victim+5');
    expect([(await mailsTo('victim')).length, (await answersOf(form)).length]).toEqual([5, 7]);
  });

  test('to staff goes to those whom an answer chooses, once each', async () => {
    const notices = [
      { to: ['office@example.net'] },
      { to: ['lab@example.net', 'office@example.net'], when: { fieldId: 'tour', operator: 'equal', value: 'labs' } },
    ];
    const form = await buildShown(portal, registrationOf('Notices', undefined, { notices }));
    await send(form, 'max', { tour: 'labs', name: '<b>Max</b>' });
    await send(form, 'nina', { tour: 'port' });
    const [{ headers, body }, ...others] = await mailsTo('lab@');
    expect([others.length, (await mailsTo('office@')).length]).toEqual([0, 2]);
    expect(headers).toMatch(/Reply-To: max@example.org.*Content-Type: text\/plain/s);
    expect(body).toMatch(/^Name\n {2}<b>Max<\/b>\n.*\/admin\/answers\/\w{32}\/\w{32}\n$/s);
  });
});

describe('an answer that is set aside', () => {
  test('takes no place and sends nothing until it is accepted', async () => {
    const registration = { capacity: 1, hasWaitingList: true, personFieldId: 'email' };
    const form = await buildShown(portal, registrationOf('Doubt', registration, { href: '/about' }));
    const outcome = await send(form, 'otto', { sender: SPAMMER });
    expect(outcome).toMatchObject({
      href: undefined,
      link: undefined,
      message: expect.stringContaining('no place yet'),
    });
    await send(form, 'pia', { sender: SPAMMER });
    await send(form, 'pia');
    expect([await statuses(form), await mailsTo('otto')]).toEqual([[null, null, 'confirmed'], []]);

    const [otto, pia] = await answersOf(form);
    const accept = ({ id }) => portal.call('POST', `/answers/${id}/acceptance`, {});
    expect((await accept(pia)).body.error.code).toBe('person_registered_already');
    const twice = await Promise.all([accept(otto), accept(otto)]);
    expect(twice.map(({ body }) => body.registration)).toEqual(['waiting', 'waiting']);
    expect(await mailsTo('otto')).toHaveLength(1);
  });

  test('of the contact form is mailed once it is accepted', async () => {
    const { id } = await portal.named('service-instances', 'Contact');
    await portal.api('PATCH', `/service-instances/${id}`, { properties: { 'mail.to': ['desk@example.net'] } });
    const { id: placedId } = await db().interfaceInstance.findFirst({ where: { serviceInstanceId: id } });
    const values = { name: ['Sample'], email: ['sample@example.org'], message: ['Hello'] };
    const address = { serviceInstanceId: id, interfaceId: 'form', actionId: 'commit', placedId, query: '' };
    await run(submitForm, { ...address, values, sender: SPAMMER });
    expect(await mailsTo('desk')).toEqual([]);
    await portal.api('POST', `/answers/${(await answersOf({ instanceId: id })).at(-1).id}/acceptance`, {});
    expect(await mailsTo('desk')).toMatchObject([{ body: expect.stringContaining('Hello') }]);
  });
});

describe('a webhook', () => {
  const deliveries = [];
  const receiver = createServer(async (request, response) => {
    deliveries.push({ headers: request.headers, body: (await request.toArray()).join('') });
    response.end();
  });
  afterAll(() => receiver.close());

  test('gets each answer and its cancellation, signed, and keeps nothing of an answer that is gone', async () => {
    await once(receiver.listen(0, '127.0.0.1'), 'listening');
    const webhookUrl = `http://127.0.0.1:${receiver.address().port}/answers`;
    const form = await buildShown(portal, registrationOf('Hook', {}, { webhookUrl }));
    const listed = async () => (await portal.api('GET', '/webhooks')).items.find(({ formName }) => formName === 'Hook');
    const { id } = await listed();
    const { secret } = await portal.api('POST', `/webhooks/${id}/secret`, {});
    expect((await portal.call('DELETE', `/webhooks/${id}`)).body.error.code).toBe('webhook_of_form');

    await send(form, 'spam', { sender: SPAMMER });
    const { link } = await send(form, 'rita', { tour: 'port' });
    await expect.poll(() => deliveries).toHaveLength(1);
    await openLink(link.href, 'POST');
    await expect
      .poll(() => deliveries.map(({ body }) => JSON.parse(body)))
      .toMatchObject([
        {
          type: 'answer.received',
          data: { registration: 'confirmed', form: { name: 'Hook' }, fields: { tour: 'port' } },
        },
        { type: 'answer.cancelled', data: { registration: 'cancelled' } },
      ]);
    const [{ headers, body }] = deliveries;
    const signer = createHmac('sha256', Buffer.from(secret.slice('whsec_'.length), 'base64'));
    signer.update(`${headers['webhook-id']}.${headers['webhook-timestamp']}.${body}`);
    expect(headers['webhook-signature']).toBe(`v1,${signer.digest('base64')}`);

    const answerId = JSON.parse(body).data.id;
    await portal.api('DELETE', `/contents/${answerId}`);
    await portal.api('DELETE', `/trash/${answerId}`);
    expect((await portal.api('GET', `/webhooks/${id}/deliveries`)).items).toEqual([]);
    await change(form, { afterSending: {} });
    expect(await listed()).toBeUndefined();
  });

  test('is refused an address that the portal does not post to', async () => {
    process.env.PORTICO_WEBHOOK_TARGETS = 'public';
    const blueprint = registrationOf('Private', {}, { webhookUrl: `http://127.0.0.1:${receiver.address().port}/` });
    const { body } = await portal.call('POST', '/blueprints', { blueprint });
    delete process.env.PORTICO_WEBHOOK_TARGETS;
    expect(JSON.stringify(body.error)).toMatch(/webhookUrl.*127\.0\.0\.1/);
  });
});

test.each([
  ['registration.opensAt', { opensAt: 'next week' }, {}],
  ['registration.closesAt', { opensAt: '2030-02-01', closesAt: '2030-01-31T10:00' }, {}],
  ['afterSending.href', {}, { href: 'javascript:void(0)' }],
  ['afterSending.webhookUrl', {}, { webhookUrl: 'example' }],
  ['afterSending.receipt.emailFieldId', {}, { receipt: { emailFieldId: 'name', subject: {}, text: {} } }],
])('a wrong %s is refused by its name', async (place, registration, afterSending) => {
  const refused = buildShown(portal, registrationOf('Wrong', registration, afterSending));
  await expect(refused).rejects.toMatchObject({ fieldErrors: { [`blueprint.${place}`]: {} } });
});

test('a copy from a .lec has the answers with their places, questions and notes, and mails nobody', async () => {
  const { channel } = await portal.addSection('Fair');
  const registration = { capacity: 1, hasWaitingList: true, personFieldId: 'email' };
  const form = await buildShown(portal, registrationOf('Fair', registration), { channelId: channel.id });
  await sendAll(form, 'sara', 'tom');
  await send(form, 'ugo', { sender: SPAMMER });
  await portal.api('POST', `/answers/${(await answersOf(form))[0].id}/notes`, { text: 'Called back' });
  const importCopy = await ship(portal, portal, channel);
  expect((await importCopy({ channelId: channel.parentId, preserveIds: false })).body.error).toBeUndefined();

  const { items } = await portal.api('GET', '/blueprints?kind=form');
  const { id, instances } = items.find((each) => each.blueprint.name.en_US === 'Fair' && each.id !== form.id);
  const copy = { id, instanceId: instances[0].id };
  await addFormPage(portal, 'Copied', [copy.instanceId]);
  const known = async (each) =>
    (await answersOf(each)).map((row) => [row.receivedAt, row.registration, row.doubt, row.questionsId]);
  expect(await known(copy)).toEqual(await known(form));
  const notes = await db().answerNote.findMany({ where: { answer: { serviceInstanceId: copy.instanceId } } });
  expect(notes).toMatchObject([{ text: 'Called back' }]);
  await expect(send(copy, 'tom')).rejects.toMatchObject({ fieldErrors: { email: {} } });
  expect([(await mailsTo('sara')).length, (await mailsTo('tom')).length]).toEqual([1, 1]);
});
