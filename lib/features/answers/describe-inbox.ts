import { z } from 'zod';
import { type Db, defineOperation, idSchema } from '@/lib/base/platform';
import { type Form, openForm } from '@/lib/features/forms';
import { fromAnswers } from './answer-rows';
import { choiceSchema, choicesOf } from './choices';
import { isInInbox, languageInput } from './filters';
import { isBuilt } from './keep-days';
import { wordingsAmong } from './questions';
import { closingOf, keepDaysOf } from './retention';

const countsSchema = z.object({
  all: z.int(),
  new: z.int(),
  inProgress: z.int(),
  done: z.int(),
  setAside: z.int(),
  confirmed: z.int(),
  waiting: z.int(),
  cancelled: z.int(),
});

export type Counts = z.infer<typeof countsSchema>;

export async function countAnswers(db: Db, form: Form): Promise<Counts> {
  const groups = await db.$queryRaw<{ folder: keyof Counts; registration: keyof Counts | null; count: number }[]>`
    SELECT CASE WHEN a.doubt IS NULL THEN a.state::text ELSE 'setAside' END AS folder, a.registration::text, count(*)::int
    ${fromAnswers(isInInbox(form))} GROUP BY 1, 2`;
  const counts = { all: 0, new: 0, inProgress: 0, done: 0, setAside: 0, confirmed: 0, waiting: 0, cancelled: 0 };
  for (const { folder, registration, count } of groups) {
    counts[folder] += count;
    if (folder !== 'setAside') counts.all += count;
    if (registration) counts[registration] += count;
  }
  return counts;
}

export const describeInbox = defineOperation({
  name: 'answers:inbox',
  summary: 'Count a form’s answers, and tell what they can be filtered by and how long they are kept',
  permission: 'EDIT_SERVICE_INSTANCE_CONTENT',
  on: ({ id }) => id,
  kind: 'read',
  route: { method: 'GET', path: '/service-instances/{id}/answers/overview' },
  input: z.object({ id: idSchema, language: languageInput }),
  output: z.object({
    id: z.string(),
    name: z.string(),
    blueprintId: z.string().optional().describe('Of a form that was built in the admin'),
    timeZone: z.string(),
    counts: countsSchema,
    hasRegistrations: z.boolean(),
    capacity: z.int().optional(),
    choices: z.array(choiceSchema),
    keepDays: z.int().optional(),
    keptFrom: z.enum(['receipt', 'closing']).describe('From when those days count'),
    canSetKeepDays: z.boolean(),
  }),
  async handler(context, { id, language }) {
    const { db } = context;
    const form = await openForm(db, id);
    const policy = await context.policy();
    const counts = await countAnswers(db, form);
    const blueprintId = (await isBuilt(db, form)) ? form.service.id : undefined;
    return {
      id,
      name: form.instance.name,
      blueprintId,
      timeZone: form.timeZone,
      counts,
      hasRegistrations: form.registration !== undefined || counts.confirmed + counts.waiting + counts.cancelled > 0,
      capacity: form.registration?.capacity,
      choices: choicesOf(form, language, await wordingsAmong(db, isInInbox(form))),
      keepDays: keepDaysOf(form),
      keptFrom: closingOf(form) ? 'closing' : 'receipt',
      canSetKeepDays: !blueprintId && !form.keepDays && policy.can('MANAGE_SERVICE_INSTANCE', id),
    };
  },
});
