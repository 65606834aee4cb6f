// For the admin's screens. A program calls the operations themselves, and waits for their answers.
import { isDeepStrictEqual } from 'node:util';
import { z } from 'zod';
import { message } from '@/lib/base/language';
import { conflict, defineOperation, enqueueJobs, newId, parseInput } from '@/lib/base/platform';
import { admit, ownId } from '@/lib/model/access';
import { userJobType } from './job-types';
import { runUserJob } from './run-user-job';
import { addJob, findJobs, removeEndedJob, type UserJob } from './stored-jobs';

const RETENTION_DAYS = 7;
const DAY_MS = 86_400_000;

export const startUserJob = defineOperation({
  name: 'user-jobs:start',
  summary: 'Have a long operation run in the background, in your name. Asking again while it runs starts no other',
  permission: 'SIGNED_IN',
  refusesLimitedTokens: true,
  kind: 'write',
  excludes: 'nothing',
  input: z.strictObject({
    name: z.string(),
    input: z.record(z.string(), z.json()),
    acceptance: z.string().max(1000).optional(),
  }),
  async handler(context, { name, input, acceptance }): Promise<UserJob> {
    const { db, actor } = context;
    const userId = ownId(actor);
    const type = userJobType(name);
    const { operation } = type;
    admit(actor, operation);
    const parsed = parseInput(operation.input, input);
    const policy = await context.policy();
    policy.authorize(operation.permission, await operation.on?.(parsed, db));
    const subject = await type.openSubject(context, parsed);

    const id = newId();
    const isAdded = await addJob(db, userId, { id, name, subjectId: subject.id, title: subject.title ?? null, input });
    if (isAdded) {
      await enqueueJobs(db, [
        { operation: runUserJob, input: { id, acceptance }, runAt: new Date(), key: id, isUrgent: true },
      ]);
    }
    const [job] = await findJobs(db, userId, [name], subject.id);
    if (!job || (!isAdded && !isDeepStrictEqual(job.input, input))) throw conflict(message('job_under_way'));
    return job;
  },
});

export const listUserJobs = defineOperation({
  name: 'user-jobs:list',
  summary: 'List your jobs with their progress or their outcome, the newest first',
  permission: 'SIGNED_IN',
  kind: 'read',
  input: z.object({ names: z.array(z.string()), subjectId: z.string().optional() }),
  handler: async ({ db, actor }, { names, subjectId }) => ({
    items: await findJobs(db, ownId(actor), names, subjectId),
  }),
});

export const dismissUserJob = defineOperation({
  name: 'user-jobs:dismiss',
  summary: 'Forget a job of yours that has ended',
  permission: 'SIGNED_IN',
  kind: 'write',
  excludes: 'nothing',
  input: z.strictObject({ id: z.string() }),
  handler: ({ db, actor }, { id }) => removeEndedJob(db, ownId(actor), id),
});

export const pruneUserJobs = defineOperation({
  name: 'user-jobs:prune',
  summary: `Remove the outcomes of people’s jobs that are older than ${RETENTION_DAYS} days`,
  permission: 'SYSTEM',
  kind: 'write',
  excludes: 'nothing',
  input: z.object({}),
  async handler({ db }) {
    const cutoff = new Date(Date.now() - RETENTION_DAYS * DAY_MS);
    await db.userJob.deleteMany({ where: { seenAt: { lt: cutoff } } });
  },
});
