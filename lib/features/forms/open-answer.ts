import { type Answer, type Db, notFound } from '@/lib/base/platform';
import { loadCatalog } from '@/lib/definitions/catalog';
import type { Fields } from '@/lib/definitions/fields';
import { findItems, LATEST } from '@/lib/model/content';
import { loadStructure } from '@/lib/model/structure';
import { findForm, type Form } from './open-form';

export interface OpenAnswer {
  form: Form;
  answer: Answer;
  fields: Fields;
}

/** Undefined also for one in the trash. It asks nobody's permission. */
export async function findAnswer(db: Db, id: string): Promise<OpenAnswer | undefined> {
  const answer = await db.answer.findUnique({ where: { id } });
  if (!answer) return undefined;
  const form = findForm({ structure: await loadStructure(db), catalog: await loadCatalog() }, answer.serviceInstanceId);
  const [item] = await findItems(db, { view: LATEST, ids: [id] });
  return form && item && { form, answer, fields: item.fields };
}

export async function openAnswer(db: Db, id: string): Promise<OpenAnswer> {
  const opened = await findAnswer(db, id);
  if (!opened) throw notFound('answer', id);
  return opened;
}

/** For an operation's `on`. */
export async function instanceOfAnswer({ id }: { id: string }, db: Db): Promise<string> {
  const answer = await db.answer.findUnique({ where: { id }, select: { serviceInstanceId: true } });
  if (!answer) throw notFound('answer', id);
  return answer.serviceInstanceId;
}
