// Answers are deleted after the time that their form sets.
import { z } from 'zod';
import { type Db, defineOperation, enqueueJobs, idSchema } from '@/lib/base/platform';
import { KEEP_DAYS_PROPERTY } from '@/lib/base/routing';
import { loadCatalog, parseKeepDays } from '@/lib/definitions/catalog';
import { findForm, type Form } from '@/lib/features/forms';
import { loadStructure } from '@/lib/model/structure';
import { eraseAnswers } from './delete-answers';

const DAY_MS = 86_400_000;
/** Visitors' posts wait while one batch is deleted. */
const BATCH_SIZE = 200;

/** Where the definition sets no time, as the contact form's does not, each instance can. */
export function keepDaysOf({ keepDays, instance }: Form): number | undefined {
  return keepDays ?? parseKeepDays(instance.properties[KEEP_DAYS_PROPERTY]?.[0]);
}

export function expiryOf(form: Form, receivedAt: Date): Date | undefined {
  const days = keepDaysOf(form);
  return days ? new Date(receivedAt.getTime() + days * DAY_MS) : undefined;
}

export async function allForms(db: Db): Promise<Form[]> {
  const definitions = { structure: await loadStructure(db), catalog: await loadCatalog() };
  return definitions.structure.rows.serviceInstances.flatMap(({ id }) => findForm(definitions, id) ?? []);
}

/** Those that are set aside or in the trash count too. */
async function findExpired(db: Db, form: Form, limit: number): Promise<string[]> {
  const days = keepDaysOf(form);
  if (!days) return [];
  const answers = await db.answer.findMany({
    where: { serviceInstanceId: form.instance.id, receivedAt: { lt: new Date(Date.now() - days * DAY_MS) } },
    select: { id: true },
    orderBy: { receivedAt: 'asc' },
    take: limit,
  });
  return answers.map(({ id }) => id);
}

async function queueIfAnyExpired(db: Db, form: Form): Promise<void> {
  const { id } = form.instance;
  const expired = await findExpired(db, form, 1);
  if (expired.length === 0) return;
  const job = { operation: { name: 'answers:expire' }, input: { id }, key: `answers:expire:${id}` };
  await enqueueJobs(db, [{ ...job, runAt: new Date(), canWait: true }]);
}

export const expireAnswers = defineOperation({
  name: 'answers:expire',
  summary: 'Delete a batch of a form’s answers whose time is over, and queue the next',
  permission: 'SYSTEM',
  kind: 'write',
  excludes: ({ id }) => [id],
  input: z.object({ id: idSchema }),
  async handler(context, { id }): Promise<void> {
    const { db } = context;
    const form = findForm({ structure: await loadStructure(db), catalog: await loadCatalog() }, id);
    if (!form) return;
    await eraseAnswers(context, form, await findExpired(db, form, BATCH_SIZE), 'outlived');
    await queueIfAnyExpired(db, form);
  },
});

export const pruneAnswers = defineOperation({
  name: 'answers:prune',
  summary: 'Find the forms that hold answers whose time is over',
  permission: 'SYSTEM',
  kind: 'task',
  input: z.object({}),
  async handler({ db }) {
    for (const form of await allForms(db)) await queueIfAnyExpired(db, form);
  },
});
