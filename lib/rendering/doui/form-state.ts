import { z } from 'zod';
import { type Context, type Db, defineOperation, recordViewerRead, type Review, userIdOf } from '@/lib/base/platform';
import { warningSchema } from '@/lib/features/publishing';
import { newSecret } from '@/lib/model/access';

const LIFETIME_MINUTES = 15;

const formStateSchema = z.object({
  /** Of the interface that was submitted; empty for a message that the next screen shows, whichever it is. */
  key: z.string(),
  message: z.string(),
  isError: z.boolean(),
  values: z.record(z.string(), z.array(z.string())).optional(),
  errors: z.record(z.string(), z.string()).default({}),
  warnings: z.array(warningSchema).optional(),
  /** With which the visitor can cancel what they have sent. */
  link: z.object({ href: z.string(), text: z.string() }).optional(),
  /** The item that was saved, and its path. */
  saved: z.object({ itemId: z.string(), url: z.string().optional() }).optional(),
  /** Those that were moved to the trash. */
  deletedIds: z.array(z.string()).optional(),
  /** The consequences for which it was refused, and where to post its values again. */
  question: z.object({ review: z.custom<Review>(), action: z.string() }).optional(),
});

/** How a submission ended. It crosses the redirect that follows, since a cached page cannot answer a POST. */
export type FormState = z.infer<typeof formStateSchema>;

export const rememberFormState = defineOperation({
  name: 'forms:remember',
  summary: 'Keep the outcome of a submission for the page that follows it',
  permission: 'ANYONE',
  kind: 'write',
  excludes: 'nothing',
  input: formStateSchema,
  async handler({ db, actor }, outcome) {
    const state = { ...outcome, userId: userIdOf(actor) };
    await db.formState.deleteMany({ where: { expiresAt: { lt: new Date() } } });
    const token = newSecret();
    await db.formState.create({ data: { token, state, expiresAt: new Date(Date.now() + LIFETIME_MINUTES * 60_000) } });
    return token;
  },
});

const storedSchema = formStateSchema.extend({ userId: z.string().nullish() });

export async function readFormState(db: Db, token: string | null): Promise<z.infer<typeof storedSchema> | undefined> {
  if (!token) return undefined;
  recordViewerRead();
  const row = await db.formState.findFirst({ where: { token, expiresAt: { gt: new Date() } } });
  return row ? storedSchema.parse(row.state) : undefined;
}

/** For a page. A signed-in person's outcome stays theirs, though its address stays in the browser's history. */
export async function readPageFormState(
  { db, actor }: Pick<Context, 'db' | 'actor'>,
  token: string | null,
): Promise<FormState | undefined> {
  const state = await readFormState(db, token);
  return state?.userId && state.userId !== userIdOf(actor) ? undefined : state;
}

/** For the admin. Anyone can have values stored, and a link must not put them into an editor's form. */
export async function readOwnFormState(
  { db, actor }: Pick<Context, 'db' | 'actor'>,
  token: string | null,
): Promise<FormState | undefined> {
  const state = await readFormState(db, token);
  return state?.userId === userIdOf(actor) ? state : undefined;
}
