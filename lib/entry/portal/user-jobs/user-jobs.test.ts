import { beforeAll, expect, test } from 'vitest';
import { formatMessage } from '@/lib/base/language';
import { ADMINISTRATORS, database, SYSTEM, writeTransaction } from '@/lib/base/platform';
import { actorOfUser } from '@/lib/model/access';
import { loadStructure } from '@/lib/model/structure';
import { useDatabase } from '@/test/support/fixtures';
import { operations, run, runDueJobs, startWorker } from '..';
import { runUserJob } from './run-user-job';
import { pruneUserJobs } from './user-job-operations';

useDatabase();

const asSystem = (operation, input) => run(operation, input, { actor: SYSTEM });
const start = (actor, name, input) => run(operations.startUserJob, { name, input }, { actor });
const jobsOf = async (actor, name) => (await run(operations.listUserJobs, { names: [name] }, { actor })).items;
const lastJob = async (actor, name) => (await jobsOf(actor, name))[0];
const work = ({ id }) => asSystem(runUserJob, { id });
const age = ({ id }, interval) =>
  database().pool.query(`UPDATE "UserJob" SET "seenAt" = now() - $2::interval WHERE id = $1`, [id, interval]);
const childrenOf = async (id) =>
  (await loadStructure(database().client)).rows.channels.filter(({ parentId }) => parentId === id);
let count = 0;
let rootId;
let newsId;
let file;

async function addUser(groupIds = [ADMINISTRATORS]) {
  const login = `person-${count}`;
  count++;
  const { id } = await asSystem(operations.createUser, { login, name: login, password: 'a long password', groupIds });
  return actorOfUser(database().client, await database().client.user.findUnique({ where: { id } }));
}

/** Each time that it runs, it adds a child to a new channel. */
async function copying() {
  const name = `Target ${count}`;
  count++;
  const { id: channelId } = await asSystem(operations.createChannel, { name, parentId: rootId });
  return { file, channelId, action: 'child', preserveIds: false };
}

/** Holds the structure's lock, as another server's import would, until the returned function is called. */
async function holdStructure() {
  let release;
  const holding = writeTransaction(
    () =>
      new Promise((resolve) => {
        release = resolve;
      }),
  );
  await expect.poll(() => release, { timeout: 10_000 }).toBeDefined();
  return () => {
    release();
    return holding;
  };
}

beforeAll(async () => {
  const { rows } = await loadStructure(database().client);
  rootId = rows.websites[0].rootChannelId;
  newsId = rows.serviceInstances.find(({ name }) => name === 'News').channelId;
  file = (await asSystem(operations.exportChannel, { id: newsId, content: true })).name;
});

test('a worker plans, imports and undoes in the person’s name, and keeps each report for them alone', async () => {
  const actor = await addUser();
  const other = await addUser();
  const order = await copying();
  const worker = await startWorker('people');
  async function outputOf(name, input) {
    await start(actor, name, input);
    await expect.poll(() => lastJob(actor, name), { timeout: 60_000 }).toMatchObject({ state: 'done' });
    return (await lastJob(actor, name)).output;
  }
  try {
    const plan = await outputOf('importFile', { ...order, simulate: true });
    expect(await childrenOf(order.channelId)).toEqual([]);
    expect((await outputOf('importFile', order)).counts).toEqual(plan.counts);
    expect(await childrenOf(order.channelId)).toHaveLength(1);
    expect(await outputOf('undoImport', {})).toMatchObject({ name: file });
    expect(await childrenOf(order.channelId)).toEqual([]);
  } finally {
    await worker.stop();
  }
  const trail = await database().client.auditEntry.findMany({ where: { entity: 'import' }, orderBy: { id: 'asc' } });
  expect(trail.map(({ action, actorId }) => [action, actorId])).toEqual([
    ['applied', actor.id],
    ['undone', actor.id],
  ]);

  const { id } = await lastJob(actor, 'importFile');
  expect(await jobsOf(other, 'importFile')).toEqual([]);
  await run(operations.dismissUserJob, { id }, { actor: other });
  expect(await jobsOf(actor, 'importFile')).toHaveLength(1);
  await run(operations.dismissUserJob, { id }, { actor });
  expect(await jobsOf(actor, 'importFile')).toEqual([]);
});

test('a double click starts one job, which runs once however often the queue hands it out', async () => {
  const actor = await addUser();
  const order = await copying();
  const [first, second] = await Promise.all([start(actor, 'importFile', order), start(actor, 'importFile', order)]);
  expect(second.id).toBe(first.id);
  await expect(start(actor, 'importFile', { ...order, content: false })).rejects.toMatchObject({
    code: 'job_under_way',
  });
  await run(operations.dismissUserJob, { id: first.id }, { actor });
  await Promise.all([work(first), work(first)]);
  await work(first);
  expect(await childrenOf(order.channelId)).toHaveLength(1);
});

test('what the person may not do, or got wrong, is refused at the start', async () => {
  const actor = await addUser();
  const plain = await addUser([]);
  const { channelId } = await copying();
  await asSystem(operations.trashSubtree, { id: channelId });
  const statusOf = (...args) => start(...args).catch(({ statusCode }) => statusCode);
  expect([
    await statusOf(undefined, 'exportChannel', { id: newsId }),
    await statusOf(plain, 'exportChannel', { id: newsId }),
    await statusOf(plain, 'importFile', { file, channelId: newsId }),
    await statusOf(plain, 'undoImport', {}),
    await statusOf(plain, 'trashSubtree', { id: newsId }),
    await statusOf(plain, 'restoreFromTrash', { id: channelId }),
    await statusOf(plain, 'purgeFromTrash', { id: channelId }),
    await statusOf(actor, 'exportChannel', { id: 'no id' }),
    await statusOf(actor, 'importFile', { file: 'absent.lec' }),
    await statusOf(actor, 'deleteUser', { id: plain.id }),
  ]).toEqual([401, 403, 403, 403, 403, 403, 403, 400, 404, 404]);
  expect(await database().client.userJob.count({ where: { userId: { in: [actor.id, plain.id] } } })).toBe(0);
});

test.each([
  [
    'has left the group',
    ({ id }) => asSystem(operations.removeMember, { id: ADMINISTRATORS, memberId: id }),
    /permission/,
  ],
  ['was disabled', ({ id }) => asSystem(operations.updateUser, { id, isDisabled: true }), /disabled/],
])('the job of someone who %s since is refused when it runs', async (_what, demote, reason) => {
  const actor = await addUser();
  const order = await copying();
  const job = await start(actor, 'importFile', order);
  await demote(actor);
  await work(job);
  const { state, failure } = await lastJob(actor, 'importFile');
  expect([state, formatMessage(failure)]).toEqual(['failed', expect.stringMatching(reason)]);
  expect(await childrenOf(order.channelId)).toEqual([]);
});

test('a job whose server is gone, or that none took, is interrupted and does not run later', async () => {
  const actor = await addUser();
  const order = await copying();
  for (const [state, silence] of [
    ['running', '31 seconds'],
    ['waiting', '61 minutes'],
  ]) {
    const job = await start(actor, 'importFile', order);
    await database().client.userJob.update({ where: { id: job.id }, data: { state } });
    await age(job, silence);
    await work(job);
    expect(await lastJob(actor, 'importFile')).toMatchObject({ state: 'failed', failure: { code: 'job_interrupted' } });
  }
  expect(await childrenOf(order.channelId)).toEqual([]);
});

test('a server that was taken for dead cannot commit a job that the person has given up', async () => {
  const actor = await addUser();
  const order = await copying();
  const release = await holdStructure();
  const job = await start(actor, 'importFile', order);
  const working = work(job);
  await expect.poll(() => lastJob(actor, 'importFile')).toMatchObject({ state: 'running' });
  await database().client.userJob.delete({ where: { id: job.id } });
  await release();
  await working;
  expect(await childrenOf(order.channelId)).toEqual([]);
});

test('behind another import, a job stays alive while it waits, and an export does not wait', async () => {
  const actor = await addUser();
  const order = await copying();
  const release = await holdStructure();
  const job = await start(actor, 'importFile', order);
  const working = work(job);
  await work(await start(actor, 'exportChannel', { id: newsId }));
  expect(await lastJob(actor, 'exportChannel')).toMatchObject({ output: { name: expect.stringMatching(/\.lec$/) } });
  await age(job, '1 minute');
  await expect.poll(() => lastJob(actor, 'importFile'), { timeout: 10_000 }).toMatchObject({ state: 'running' });
  await release();
  await working;
  expect(await childrenOf(order.channelId)).toHaveLength(1);
});

test('without workers, the jobs that are due include a person’s: into the trash, and back', async () => {
  const actor = await addUser();
  await database().pool.query('DELETE FROM graphile_worker._private_jobs');
  const { channelId: id } = await copying();
  for (const [name, isThere] of [
    ['trashSubtree', false],
    ['restoreFromTrash', true],
  ]) {
    await start(actor, name, { id });
    await runDueJobs(1);
    expect(await lastJob(actor, name)).toMatchObject({ state: 'done', title: expect.stringMatching(/^Target/) });
    expect((await loadStructure(database().client)).has(id)).toBe(isThere);
  }
});

test('outcomes are kept for a week', async () => {
  const actor = await addUser();
  for (const [id, days] of [
    [newsId, 6],
    [rootId, 8],
  ]) {
    const job = await start(actor, 'exportChannel', { id });
    await work(job);
    await age(job, `${days} days`);
  }
  await asSystem(pruneUserJobs, {});
  expect(await jobsOf(actor, 'exportChannel')).toMatchObject([{ subjectId: newsId }]);
});
