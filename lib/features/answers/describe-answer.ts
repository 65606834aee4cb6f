// An answer as screens and programs get it.
import { z } from 'zod';
import { fieldWithRole } from '@/lib/definitions/catalog';
import { type Form, registrationSchema, stateSchema } from '@/lib/features/forms';
import { currentQuestions } from './questions';
import type { ReadAnswer, Reply } from './read-answers';

const TITLE_LENGTH = 100;
const PREVIEW_LENGTH = 200;

export const summarySchema = z.object({
  id: z.string(),
  serviceInstanceId: z.string(),
  title: z.string().describe('Its primary name, or else its first line of text'),
  preview: z.string(),
  receivedAt: z.iso.datetime(),
  locale: z.string().describe('The visitor’s'),
  state: stateSchema,
  doubt: z.string().nullable().describe('Why it is set aside'),
  registration: registrationSchema.nullable(),
  assignee: z.object({ id: z.string(), name: z.string() }).nullable(),
  fileCount: z.int(),
});

export const replySchema = z.object({
  id: z.string(),
  label: z.string().describe('As it was asked'),
  help: z.string().optional(),
  since: z.enum(['removed', 'reworded']).optional().describe('What has become of the question'),
  value: z.unknown(),
  text: z.string(),
  files: z.array(z.object({ name: z.string(), summary: z.string(), href: z.string() })),
});

function shorten(text: string, length: number): string {
  const line = text.slice(0, 4 * length).replace(/\s+/g, ' ');
  return line.length > length ? `${line.slice(0, length).replace(/[\uD800-\uDBFF]$/, '')}…` : line;
}

const isTyped = ({ field }: Reply): boolean =>
  field.options.length === 0 && field.type.appearance === 'line' && field.type.comparesAs === 'text';

/** @param userNames by id */
export function summaryOf(
  form: Form,
  answer: ReadAnswer,
  userNames: Map<string | null, string>,
): z.infer<typeof summarySchema> {
  const { id, serviceInstanceId, locale, state, doubt, registration, assigneeId, replies } = answer;
  // A bare "Yes" tells nothing without its question.
  const telling = replies.filter(({ lines, value }) => lines.length > 0 && typeof value !== 'boolean');
  const primaryId = fieldWithRole(form.source, 'isPrimaryName')?.id;
  const naming = telling.find(({ field }) => field.id === primaryId) ?? telling.find(isTyped) ?? telling[0];
  const others = telling.filter((reply) => reply !== naming).map(({ lines }) => lines.join(', '));
  return {
    id,
    serviceInstanceId,
    title: shorten(naming?.lines.join(', ') ?? '', TITLE_LENGTH),
    preview: shorten(others.join(' · '), PREVIEW_LENGTH),
    receivedAt: answer.receivedAt.toISOString(),
    locale,
    state,
    doubt,
    registration,
    assignee: assigneeId ? { id: assigneeId, name: userNames.get(assigneeId) ?? '' } : null,
    fileCount: replies.flatMap(({ files }) => files).length,
  };
}

/** @param answer read verbatim */
export function repliesOf(form: Form, answer: ReadAnswer, language: string): z.infer<typeof replySchema>[] {
  const current = [answer.locale, language].flatMap((locale) => currentQuestions(form, locale));
  return answer.replies.map(({ field, help, value, lines, files }) => {
    const labels = current.filter(({ id }) => id === field.id).map(({ label }) => label);
    const change = labels.length > 0 ? 'reworded' : 'removed';
    return {
      id: field.id,
      label: field.name,
      help,
      since: labels.includes(field.name) ? undefined : change,
      value,
      text: lines.join('\n'),
      files: files.map(({ name, summary, url }) => ({ name, summary, href: `${url}?download` })),
    };
  });
}
