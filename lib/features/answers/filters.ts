// Which of a form's answers someone asks for. The list, the charts and the exports take the same filters.
import { z } from 'zod';
import { type Actor, containsSql, idSchema, Prisma, userIdOf, zodMessage } from '@/lib/base/platform';
import { endOfDay, startOfDay } from '@/lib/definitions/fields';
import { type Form, registrationSchema, stateSchema } from '@/lib/features/forms';
import { localeSchema } from '@/lib/model/structure';

const { sql, join } = Prisma;

const daySchema = z.iso.date(zodMessage('not_a_date'));

const filtersSchema = z.object({
  folder: z
    .enum(['all', ...stateSchema.options, 'setAside'])
    .default('all')
    .describe('Those that are set aside are only in `setAside`'),
  q: z.string().trim().max(200).optional().describe('Part of a value or of a note'),
  assignee: z
    .union([z.enum(['me', 'nobody']), idSchema], zodMessage('not_an_option', { options: 'me, nobody, an id' }))
    .optional(),
  registration: registrationSchema.optional(),
  choices: z
    .string()
    .max(2000)
    .regex(/^[^:\n]+:.+(\n[^:\n]+:.+)*$/, zodMessage('not_a_choice_filter'))
    .optional()
    .describe('A question’s id and a value, as in `day:monday`. Several are a line each, and all must hold'),
  from: daySchema.optional().describe('The first day, in the website’s time zone'),
  until: daySchema.optional().describe('The last day'),
});

export type Filters = z.infer<typeof filtersSchema>;

export const languageInput = localeSchema.default('en_US').describe('Of labels, dates and numbers');

export const filteredInput = { id: idSchema, language: languageInput, ...filtersSchema.shape };

/** On the `r` of `fromAnswers`. */
export function mentions(text: string): Prisma.Sql {
  return containsSql(sql`(SELECT string_agg(value, E'\n') FROM jsonb_each_text(r.fields))`, text, sql`r.fields::text`);
}

function inFolder(folder: Filters['folder']): Prisma.Sql {
  if (folder === 'setAside') return sql`a.doubt IS NOT NULL`;
  return folder === 'all' ? sql`a.doubt IS NULL` : sql`a.doubt IS NULL AND a.state = ${folder}::"AnswerState"`;
}

function isAssignedTo(assignee: string, actor: Actor): Prisma.Sql {
  if (assignee === 'nobody') return sql`a."assigneeId" IS NULL`;
  return sql`a."assigneeId" = ${assignee === 'me' ? userIdOf(actor) : assignee}`;
}

/** As a number, since PostgreSQL cannot read the years 0 and 10000 as JavaScript writes them. */
const timestampOf = (iso: string): Prisma.Sql => sql`to_timestamp(${Date.parse(iso) / 1000}::float8)`;

function hasChosen(line: string): Prisma.Sql {
  const id = line.slice(0, line.indexOf(':'));
  const value = line.slice(id.length + 1);
  return sql`(r.fields ->> ${id}::text = ${value} OR r.fields -> ${id}::text @> to_jsonb(ARRAY[${value}::text]))`;
}

/** A condition for `fromAnswers`. */
export const isInInbox = ({ instance }: Form): Prisma.Sql =>
  sql`a."serviceInstanceId" = ${instance.id} AND NOT r."isTrashed"`;

/** A condition for `fromAnswers`. */
export function matching(form: Form, filters: Filters, actor: Actor): Prisma.Sql {
  const { folder, q, assignee, registration, choices, from, until } = filters;
  const conditions = [isInInbox(form), inFolder(folder), ...(choices?.split('\n') ?? []).map(hasChosen)];
  if (assignee) conditions.push(isAssignedTo(assignee, actor));
  if (registration) conditions.push(sql`a.registration = ${registration}::"RegistrationStatus"`);
  if (from) conditions.push(sql`a."receivedAt" >= ${timestampOf(startOfDay(from, form.timeZone) ?? from)}`);
  if (until) conditions.push(sql`a."receivedAt" < ${timestampOf(endOfDay(until, form.timeZone) ?? until)}`);
  if (q) {
    const noted = sql`SELECT "answerId" FROM "AnswerNote" WHERE ${containsSql(sql`text`, q)}`;
    conditions.push(sql`(${mentions(q)} OR a.id IN (${noted}))`);
  }
  return join(conditions, ' AND ');
}
