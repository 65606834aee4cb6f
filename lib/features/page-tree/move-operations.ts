import { z } from 'zod';
import { message } from '@/lib/base/language';
import { conflict, type Context, defineOperation, idSchema, invalid, PorticoError } from '@/lib/base/platform';
import {
  type Collection,
  instanceOfItem,
  movePages,
  parentCheck,
  type PlacedPage,
  refuseLocked,
} from '@/lib/model/content';
import { positionBefore } from './make-room';
import { openTreePage } from './open-tree';
import { describePage, placeToken, readerInput, treePageSchema } from './tree-pages';

/** Visitors get nothing below a page that is not published, so moving that changes nothing for them. */
async function authorizeMoving(context: Context, { source }: Collection, page: PlacedPage): Promise<void> {
  await refuseLocked(context, source, [page.id]);
  const policy = await context.policy();
  if (page.isPublished && !policy.can('PUBLISH_SERVICE_INSTANCE_CONTENT', await instanceOfItem(page, context.db))) {
    throw new PorticoError(403, message('move_needs_publisher'));
  }
}

export const moveTreePage = defineOperation({
  name: 'page-tree:move',
  summary: 'Move a page with all below it, at once and in all locales. Their former URLs redirect',
  permission: 'EDIT_SERVICE_INSTANCE_CONTENT',
  on: instanceOfItem,
  kind: 'write',
  excludes: 'instance',
  route: { method: 'POST', path: '/contents/{id}/move' },
  input: z.strictObject({
    id: idSchema,
    parentId: idSchema.nullable().describe('Null for the top'),
    beforeId: idSchema
      .nullish()
      .describe(
        'One of the parent’s children or, at the top, a channel or composed page. Without it, the page comes last',
      ),
    place: z.string().optional().describe('As it was listed'),
    ...readerInput,
  }),
  output: treePageSchema,
  async handler(context, { id, parentId, beforeId, place, ...reader }) {
    const { db } = context;
    const { page, collection } = await openTreePage(context, id);
    await authorizeMoving(context, collection, page);
    if (place !== undefined && place !== placeToken(page)) throw conflict(message('stale_place'));
    const arrival = { ...page, parentContentId: parentId };
    const problemOf = await parentCheck(db, [arrival]);
    const problem = problemOf(arrival);
    if (problem) throw invalid({ parentId: problem }, { parentId: message('parent_page') });
    const stays = beforeId === id && parentId === page.parentContentId;
    const position = stays ? page.position : await positionBefore(db, arrival, beforeId, id);
    await movePages(context, [{ page, to: { ...arrival, position } }]);
    return describePage(context, collection, id, reader);
  },
});

export const hideTreePage = defineOperation({
  name: 'page-tree:hide',
  summary: 'Hide a page from menus, or show it there again, at once and in all locales',
  permission: 'EDIT_SERVICE_INSTANCE_CONTENT',
  on: instanceOfItem,
  kind: 'write',
  excludes: 'instance',
  route: { method: 'POST', path: '/contents/{id}/hidden' },
  input: z.strictObject({ id: idSchema, hidden: z.boolean(), ...readerInput }),
  output: treePageSchema,
  async handler(context, { id, hidden, ...reader }) {
    const { page, collection } = await openTreePage(context, id);
    await authorizeMoving(context, collection, page);
    await movePages(context, [{ page, to: { ...page, hidden } }]);
    return describePage(context, collection, id, reader);
  },
});
