import { z } from 'zod';
import { type Db, defineOperation, idSchema, messageSchema, readStoredMessage } from '@/lib/base/platform';
import { mailKeyOf } from './account-links';
import { findUser } from './users';

const deliverySchema = z.object({
  state: z.enum(['sending', 'failed', 'done']).describe('`done` when no mail with a link waits'),
  failureReason: messageSchema.optional(),
  url: z.string().optional().describe('The link that could not be mailed, to be handed over in another way'),
});

/** @param issuedBy asks only about the link that this manager issued */
export async function deliveryOfLink(
  db: Db,
  userId: string,
  issuedBy?: string,
): Promise<z.infer<typeof deliverySchema>> {
  const links = await db.accountLink.findMany({ where: { userId, issuedBy } });
  const keys = links.map(({ hash }) => mailKeyOf(hash));
  // The queue's public view has no payloads.
  const [job] = await db.$queryRaw<{ failure: string | null; text: string }[]>`
      SELECT last_error AS failure, payload ->> 'text' AS text FROM graphile_worker._private_jobs
      WHERE key = ANY(${keys}::text[]) ORDER BY id DESC LIMIT 1`;
  if (!job) return { state: 'done' };
  if (job.failure === null) return { state: 'sending' };
  const url = /^\S+\/admin\/password\?\S+$/m.exec(job.text)?.[0];
  return { state: 'failed', failureReason: readStoredMessage(job.failure), url };
}

export const getLinkDelivery = defineOperation({
  name: 'users:link-delivery',
  summary: 'Tell whether the mail server has taken a user’s invitation or reset link',
  permission: 'MANAGE_PORTAL',
  refusesLimitedTokens: true,
  kind: 'read',
  route: { method: 'GET', path: '/users/{id}/links/delivery' },
  input: z.object({ id: idSchema }),
  output: deliverySchema,
  async handler({ db }, { id }) {
    await findUser(db, id);
    return deliveryOfLink(db, id);
  },
});
