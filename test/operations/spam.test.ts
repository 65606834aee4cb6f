import { beforeAll, expect, test, vi } from 'vitest';
import { proveWork } from '@/components/spam/prove-work';
import { database } from '@/lib/base/platform';
import { TICKET_LIFETIME_MS } from '@/lib/base/routing';
import { run } from '@/lib/entry/portal';
import { countAttempt, issueTicket, separateSender } from '@/lib/features/spam';
import { submitForm } from '@/lib/rendering/doui';
import { builtIn, occurrencesOf } from '../support/beacons';
import { addressOf, buildShown, field, formOf } from '../support/blueprints';
import { useInProcessPortal } from '../support/in-process-portal';
import { serviceFiles } from '../support/service-files';

const OFFICE = '198.51.100.7';

const portal = useInProcessPortal(
  {},
  serviceFiles('poll', {
    interfaces: '<interface id="form" type="lum_doui"/>',
    sources: `<source id="vote" type="table"><fields>
      <field id="id" dataType="guid" isPrimaryKey="true" display="false"/><field id="email"/></fields></source>`,
    doui: `<interface id="form"><controls><control:lum_propertyPage/></controls>
      <processActions><processAction id="commit" type="tableAddData"/></processActions></interface>`,
  }),
);

let channelId;
beforeAll(async () => {
  channelId = (await portal.api('GET', '/websites')).items[0].rootChannelId;
});

async function addForm(name, more) {
  return addressOf(
    await buildShown(portal, formOf(name, [field('email', 'email', { required: true })], more), { channelId }),
  );
}

async function place({ id: serviceInstanceId }) {
  const page = await portal.api('POST', '/pages', { name: serviceInstanceId, channelId });
  const placement = { serviceInstanceId, interfaceId: 'form', holder: 'content' };
  const { id: placedId } = await portal.api('POST', `/pages/${page.id}/interface-instances`, placement);
  return { serviceInstanceId, interfaceId: 'form', actionId: 'commit', placedId, query: '' };
}

function ticketAged(form, ageMs) {
  const clock = vi.spyOn(Date, 'now').mockReturnValue(Date.now() - ageMs);
  const ticket = issueTicket(form.serviceInstanceId);
  clock.mockRestore();
  return ticket;
}

/** What a browser's script adds to the form. */
async function work(form, ageMs = 5000) {
  const lumTicket = ticketAged(form, ageMs);
  return { lumTicket, lumProof: await proveWork(lumTicket) };
}

/** It has not even been issued yet, so no pause of the test can age it. */
const tooFast = (form) => ({ lumTicket: ticketAged(form, -600_000) });

let people = 0;

function post(form, inputs = {}, address = OFFICE) {
  people += 1;
  const typed = { name: 'A visitor', email: `sample${people}@example.org`, message: 'Hello', lumRemark: '', ...inputs };
  const posted = Object.fromEntries(Object.entries(typed).map(([name, value]) => [name, [value]]));
  return run(submitForm, { ...form, ...separateSender(new Headers({ 'x-forwarded-for': address }), posted) });
}

const answersOf = ({ serviceInstanceId }) =>
  database().client.answer.findMany({ where: { serviceInstanceId }, orderBy: [{ receivedAt: 'asc' }, { id: 'asc' }] });
const doubtsOf = async (form) => (await answersOf(form)).map(({ doubt }) => doubt);
const refusal = (code) => ({ reason: { code } });

/** As if so many posts had come from everywhere in these ten minutes. */
async function flood({ serviceInstanceId }, count, suffix = '') {
  const key = `form ${serviceInstanceId}${suffix}`;
  await database().client.$executeRaw`
    INSERT INTO "Throttle" VALUES (${key}, ${count}, now() + interval '10 minutes') ON CONFLICT (key) DO UPDATE SET count = ${count}`;
}

test('a filled trap and a post that is too fast are set aside, without a place, until someone accepts them', async () => {
  const form = await addForm('Trapped', { registration: { capacity: 2, personFieldId: 'email' } });
  const email = 'sample@example.org';
  expect(await post(form, { email, lumRemark: 'Buy now' })).toMatchObject({ isSetAside: true });
  await post(form, tooFast(form));
  // What was set aside in someone's name does not keep them out.
  expect((await post(form, { email })).isSetAside).toBeUndefined();
  const answers = await answersOf(form);
  expect(answers.map(({ doubt, registration }) => [doubt, registration])).toEqual([
    ['trap', null],
    ['too_fast', null],
    [null, 'confirmed'],
  ]);

  const accept = () => portal.api('POST', `/answers/${answers[1].id}/acceptance`, {});
  expect([await accept(), await accept()]).toEqual([{ registration: 'confirmed' }, { registration: 'confirmed' }]);
  await occurrencesOf(portal, builtIn('formsubmit'));
  const goal = { name: 'Sent', channelId, type: 'form', targetId: form.serviceInstanceId };
  const { id } = await portal.api('POST', '/monitor/goals', goal);
  expect((await portal.api('GET', `/monitor/goals/${id}/report`)).completions.current.total).toBe(1);
});

test('under pressure a proof counts once, for its own form, while it is fresh and right', async () => {
  const form = await addForm('Pressed');
  const other = await addForm('Calm');
  await flood(form, 150);
  const proven = await work(form);
  // A mistake does not use it up.
  await expect(post(form, { ...proven, email: 'none' })).rejects.toMatchObject({ statusCode: 400 });
  await post(form, proven);
  const doubtful = [
    {},
    proven,
    await work(other),
    await work(form, TICKET_LIFETIME_MS + 1),
    { lumTicket: ticketAged(form, 5000), lumProof: proven.lumProof },
    { lumTicket: 'x'.repeat(5000), lumProof: '-1,NaN' },
  ];
  for (const inputs of doubtful) await post(form, inputs);
  expect(await doubtsOf(form)).toEqual([null, ...doubtful.map(() => 'no_proof')]);
  await post(other);
  expect(await doubtsOf(other)).toEqual([null]);

  await flood(form, 1000, ' set aside');
  await expect(post(form)).rejects.toMatchObject(refusal('form_flooded'));
  expect((await post(form, await work(form))).isSetAside).toBeUndefined();
});

test(
  '200 people behind one address all get their place, although they are the pressure',
  { timeout: 300_000 },
  async () => {
    const form = await addForm('Open day', { registration: { capacity: 201, personFieldId: 'email' } });
    const headers = new Headers({ 'x-forwarded-for': OFFICE });
    const proofs = await Promise.all(Array.from({ length: 10 }, () => work(form)));
    for (let wave = 0; wave < 20; wave++) {
      // The server forgets that these proofs were spent, which saves the test the work of 190 browsers.
      await database().client.throttle.deleteMany({ where: { key: { startsWith: 'ticket ' } } });
      await Promise.all(proofs.map((proof) => countAttempt(headers, form).then(() => post(form, proof))));
    }
    await post(form);
    await post(form, {}, '203.0.113.9');
    const outcomes = (await answersOf(form)).map(({ doubt, registration }) => doubt ?? registration);
    expect(outcomes).toEqual([...Array(200).fill('confirmed'), 'no_proof', 'no_proof']);
  },
);

test('a form’s own limit holds for one address, also when posts come at once', async () => {
  const form = await addForm('Limited', { maxPerAddress: 2 });
  const results = await Promise.allSettled([post(form), post(form), post(form), post(form)]);
  expect(results.flatMap(({ reason }) => reason?.statusCode ?? [])).toEqual([429, 429]);
  await expect(post(form, await work(form))).rejects.toMatchObject(refusal('too_many_forms'));
  await post(form, {}, '203.0.113.9');
  expect(await doubtsOf(form)).toEqual([null, null, null]);
  const keys = await database().client.throttle.findMany({ select: { key: true } });
  expect(JSON.stringify(keys)).not.toContain(OFFICE);
});

test('the contact form takes five posts of a program, and a sixth colleague’s browser too', async () => {
  const form = await place(await portal.named('service-instances', 'Contact'));
  for (let number = 0; number < 5; number++) await post(form);
  for (const inputs of [{}, { lumProof: 'made up' }]) {
    await expect(post(form, inputs)).rejects.toMatchObject(refusal('too_many_forms'));
  }
  await post(form, await work(form));
  expect(await doubtsOf(form)).toEqual(Array(6).fill(null));
});

test('a form without an inbox refuses what it cannot set aside, so that the person can send it again', async () => {
  const poll = await portal.api('POST', '/service-instances', { name: 'Poll', serviceId: 'test.poll', channelId });
  const form = await place(poll);
  for (const inputs of [{ lumRemark: 'Buy now' }, tooFast(form)]) {
    await expect(post(form, inputs)).rejects.toMatchObject(refusal('form_doubted'));
  }
  for (let number = 0; number < 5; number++) await post(form);
  await expect(post(form)).rejects.toMatchObject(refusal('too_many_forms'));
  await post(form, await work(form));
  expect((await portal.api('GET', `/service-instances/${poll.id}/contents`)).total).toBe(6);
});
