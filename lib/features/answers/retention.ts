// Answers are deleted after the time that their form sets.
import { z } from 'zod';
import { message } from '@/lib/base/language';
import {
  type Consequence,
  countRows,
  type Db,
  defineOperation,
  enqueueJobs,
  idSchema,
  Prisma,
} from '@/lib/base/platform';
import { keepDaysSchema } from '@/lib/definitions/blueprints';
import { loadCatalog } from '@/lib/definitions/catalog';
import { findForm, type Form, openingHours } from '@/lib/features/forms';
import { loadStructure } from '@/lib/model/structure';
import { eraseAnswers } from './delete-answers';

const { sql } = Prisma;

export const KEEP_DAYS_PROPERTY = 'answers.keepDays';

const DAY_MS = 86_400_000;
/** Visitors' posts wait while one batch is deleted. */
const BATCH_SIZE = 200;

/** Where the definition sets no time, as the contact form's does not, each instance can. */
export function keepDaysOf({ keepDays, instance }: Form): number | undefined {
  return keepDays ?? keepDaysSchema.safeParse(Number(instance.properties[KEEP_DAYS_PROPERTY]?.[0])).data;
}

/** The days count from here, if there is such a time. Otherwise the first to register would lose their places. */
export function closingOf(form: Form): number | undefined {
  const { closes } = openingHours(form);
  return Number.isFinite(closes) ? closes : undefined;
}

export function expiryOf(form: Form, receivedAt: Date): Date | undefined {
  const days = keepDaysOf(form);
  return days ? new Date(Math.max(receivedAt.getTime(), closingOf(form) ?? 0) + days * DAY_MS) : undefined;
}

export async function allForms(db: Db): Promise<Form[]> {
  const definitions = { structure: await loadStructure(db), catalog: await loadCatalog() };
  return definitions.structure.rows.serviceInstances.flatMap(({ id }) => findForm(definitions, id) ?? []);
}

/** A query from its `FROM` on. Those that are set aside or in the trash count too. */
function fromExpired(form: Form): Prisma.Sql {
  const days = keepDaysOf(form);
  const cutoff = Date.now() - (days ?? 0) * DAY_MS;
  if (!days || (closingOf(form) ?? 0) >= cutoff) return sql`FROM "Answer" WHERE FALSE`;
  return sql`FROM "Answer" WHERE "serviceInstanceId" = ${form.instance.id} AND "receivedAt" < ${new Date(cutoff)}`;
}

/** @param settings that these forms are about to get */
export async function foreseeExpiry(
  db: Db,
  isChanged: (form: Form) => boolean,
  settings: Partial<Pick<Form, 'keepDays' | 'registration'>>,
): Promise<Consequence> {
  const lines = [];
  for (const form of (await allForms(db)).filter(isChanged)) {
    const count = await countRows(db, fromExpired({ ...form, ...settings }));
    const isNew = count > (await countRows(db, fromExpired(form)));
    if (isNew) lines.push({ text: message('answers_will_expire', { count, name: form.instance.name }) });
  }
  return { summary: message('answers_too_old'), lines };
}

async function queueIfAnyExpired(db: Db, form: Form): Promise<void> {
  const { id } = form.instance;
  const expired = await db.$queryRaw<unknown[]>`SELECT 1 ${fromExpired(form)} LIMIT 1`;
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
    // Those who wait go first, so that none of them is told of a place at an event that is over.
    const expired = await db.$queryRaw<{ id: string }[]>`
      SELECT id ${fromExpired(form)} ORDER BY registration IS DISTINCT FROM 'waiting', "receivedAt" LIMIT ${BATCH_SIZE}`;
    await eraseAnswers(
      context,
      form,
      expired.map((answer) => answer.id),
    );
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
