// A page has one draft for all its managers, so giving it up must not destroy anyone's work.
import { z } from 'zod';
import { type Context, newId, userIdOf } from '@/lib/base/platform';

const KEPT_DRAFTS = 20;

export const editorsSchema = z
  .array(z.object({ name: z.string(), isYou: z.boolean() }))
  .describe('The people whose work is in it');

export async function editorsWithIds({ db, actor }: Context, ids: string[]): Promise<z.infer<typeof editorsSchema>> {
  const users = await db.user.findMany({ where: { id: { in: ids } }, orderBy: { name: 'asc' } });
  return users.map(({ id, name }) => ({ name, isYou: id === userIdOf(actor) }));
}

/** Moves a page's draft, if it has one, to its discarded drafts. */
export async function setDraftAside({ db, actor }: Context, pageId: string): Promise<void> {
  const draft = await db.pageDraft.findUnique({ where: { pageId } });
  if (!draft) return;
  await db.pageDraft.delete({ where: { pageId } });
  await db.discardedDraft.create({
    data: { ...draft, composition: draft.composition ?? {}, id: newId(), discardedBy: userIdOf(actor) },
  });
  const oldest = await db.discardedDraft.findMany({ where: { pageId }, orderBy: { id: 'desc' }, skip: KEPT_DRAFTS });
  await db.discardedDraft.deleteMany({ where: { id: { in: oldest.map(({ id }) => id) } } });
}
