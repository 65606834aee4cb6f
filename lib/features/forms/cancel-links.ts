import { type Answer, type Db, isId, readSettings } from '@/lib/base/platform';
import { hashSecret, newSecret } from '@/lib/model/access';
import { originOf } from '@/lib/model/urls';
import type { Form } from './open-form';

/** Each mail has a link of its own, because only hashes are kept. Returns its path. */
export async function issueCancelLink(db: Db, id: string): Promise<string> {
  const secret = newSecret();
  await db.answer.updateMany({ where: { id }, data: { cancelHashes: { push: hashSecret(secret) } } });
  return `/lumis/cancel/${id}-${secret}`;
}

export async function answerOfToken(db: Db, token: string): Promise<Answer | null> {
  const [id = '', ...rest] = token.split('-');
  if (!isId(id)) return null;
  return db.answer.findFirst({ where: { id, cancelHashes: { has: hashSecret(rest.join('-')) } } });
}

/** Never the host of a request, which its sender chooses. */
export function siteOriginOf({ website }: Form): string {
  return website ? originOf(website, '') : readSettings().address;
}
