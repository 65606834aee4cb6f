// For someone who asks what the website holds about them, or asks to have it erased.
import { z } from 'zod';
import { foldText } from '@/lib/base/language';
import { countRows, defineOperation, groupBy, Prisma } from '@/lib/base/platform';
import { userNames } from '@/lib/model/access';
import { findAnswers, fromAnswers } from './answer-rows';
import { repliesOf, replySchema, summaryOf, summarySchema } from './describe-answer';
import { languageInput, mentions } from './filters';
import { readAnswers } from './read-answers';
import { allForms } from './retention';

const { sql } = Prisma;

const MAX_FOUND = 200;

const foundSchema = summarySchema.extend({
  formName: z.string(),
  isTrashed: z.boolean(),
  isExact: z.boolean().describe('One of its values is the text, and does not merely hold it'),
  replies: z.array(replySchema),
});

export const findPersonsAnswers = defineOperation({
  name: 'answers:find-person',
  summary: `Find up to ${MAX_FOUND} answers that mention someone, in all forms that you may read, also those set aside or in the trash`,
  permission: 'SIGNED_IN',
  admitsChannelTokens: true,
  kind: 'read',
  // A POST keeps the person's address out of the logs of proxies.
  route: { method: 'POST', path: '/answers/find-person' },
  input: z.object({
    q: z.string().trim().min(3).max(254).describe('Such as a mail address, a name or a phone number'),
    language: languageInput,
  }),
  output: z.object({ total: z.int(), items: z.array(foundSchema) }),
  async handler(context, { q, language }) {
    const { db, actor } = context;
    const policy = await context.policy();
    const forms = (await allForms(db)).filter(({ instance }) =>
      policy.can('EDIT_SERVICE_INSTANCE_CONTENT', instance.id),
    );
    const formIds = forms.map(({ instance }) => instance.id);
    const sentSignedIn = sql`r."savedBy" IN (SELECT id FROM "User" WHERE lower(email) = lower(${q}))`;
    const condition = sql`a."serviceInstanceId" = ANY(${formIds}::text[]) AND (${mentions(q)} OR ${sentSignedIn})`;
    const rows = await findAnswers(db, condition, { limit: MAX_FOUND });
    const rowsByForm = groupBy(rows, (row) => row.serviceInstanceId);
    const names = await userNames(
      db,
      rows.map((row) => row.assigneeId),
    );

    const items: z.infer<typeof foundSchema>[] = [];
    for (const form of forms) {
      const ownRows = rowsByForm.get(form.instance.id);
      if (!ownRows) continue;
      for (const answer of await readAnswers({ db, actor, form, language, isVerbatim: true }, ownRows)) {
        items.push({
          ...summaryOf(form, answer, names),
          formName: form.instance.name,
          isTrashed: answer.isTrashed,
          isExact: answer.replies.some(({ lines }) => lines.some((line) => foldText(line) === foldText(q))),
          replies: repliesOf(form, answer, language),
        });
      }
    }
    const total = rows.length < MAX_FOUND ? rows.length : await countRows(db, fromAnswers(condition));
    return { total, items };
  },
});
