import { z } from 'zod';
import { message } from '@/lib/base/language';
import { conflict, defineOperation, idSchema } from '@/lib/base/platform';
import { announceStructure, loadStructure } from './load-structure';
import { publishingScopes } from './structure';

export const publishPages = defineOperation({
  name: 'tree:publish',
  summary: 'Publish unpublished pages of a channel, at any depth, or one such page. None may have a draft',
  permission: 'MANAGE_CHANNEL',
  on: ({ id }) => id,
  kind: 'write',
  route: { method: 'POST', path: '/tree/{id}/publish', status: 204 },
  input: z.strictObject({ id: idSchema, pageIds: z.array(idSchema).max(10_000) }),
  async handler(context, { id, pageIds }) {
    const { db } = context;
    const structure = await loadStructure(db);
    const policy = await context.policy();
    const subtreeIds = structure.subtreeOf(id);
    const outsideId = pageIds.find((pageId) => !subtreeIds.has(pageId));
    if (outsideId) throw conflict(message('page_not_below', { id: outsideId, name: structure.node(id).name }));
    const pages = pageIds.map((pageId) => structure.page(pageId)).filter(({ isPublished }) => !isPublished);
    if (pages.length === 0) return;
    for (const page of pages) policy.authorize('MANAGE_CHANNEL', page.id);

    // Without its draft a page is not what its author saw, and with it, not what this person did.
    const ids = pages.map((page) => page.id);
    const draft = await db.pageDraft.findFirst({ where: { pageId: { in: ids } } });
    if (draft) throw conflict(message('page_has_draft', { name: structure.page(draft.pageId).name }));
    await db.page.updateMany({ where: { id: { in: ids } }, data: { isPublished: true } });
    const { kind, name } = structure.node(id);
    await announceStructure(context, {
      entity: kind,
      entityId: id,
      name,
      action: 'updated',
      details: { published: pages.map((page) => page.name) },
      scopes: [...new Set(pages.flatMap(publishingScopes))],
    });
  },
});
