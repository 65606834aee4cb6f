import { z } from 'zod';
import { defineOperation, idSchema, listInput, listOutput, notFound, toList } from '@/lib/base/platform';
import { fieldWithRole } from '@/lib/definitions/catalog';
import { ancestorsOf, findPagesByTitle, findPlaces, findSiblings } from '@/lib/model/content';
import { openTree } from './open-tree';
import { describePages, readerInput, treePageSchema } from './tree-pages';

export const listTreePages = defineOperation({
  name: 'page-tree:list',
  summary: 'List the pages below a page, or at the top of an instance, in their order and with drafts',
  permission: 'EDIT_SERVICE_INSTANCE_CONTENT',
  on: ({ id }) => id,
  kind: 'read',
  route: { method: 'GET', path: '/service-instances/{id}/page-tree' },
  input: z.object({ id: idSchema, parentId: idSchema.nullish(), ...readerInput, ...listInput }),
  output: listOutput(treePageSchema),
  async handler(context, { id, parentId = null, limit, cursor, ...reader }) {
    const { db } = context;
    const collection = await openTree(context, id);
    if (parentId) {
      const places = await findPlaces(db, [parentId]);
      if (places.get(parentId)?.serviceInstanceId !== id) throw notFound('page', parentId);
    }
    const siblings = { serviceInstanceId: id, parentContentId: parentId };
    const { pages, total } = await findSiblings(db, siblings, { offset: cursor, limit });
    const ids = pages.map((page) => page.id);
    return toList(await describePages(db, collection, ids, reader), total, { limit, cursor });
  },
});

export const findTreePages = defineOperation({
  name: 'page-tree:find',
  summary: 'Find the pages of an instance that have all of some words in their title, in any locale',
  permission: 'EDIT_SERVICE_INSTANCE_CONTENT',
  on: ({ id }) => id,
  kind: 'read',
  route: { method: 'GET', path: '/service-instances/{id}/page-tree/search' },
  input: z.object({ id: idSchema, q: z.string().max(200), ...readerInput, ...listInput }),
  output: listOutput(
    treePageSchema.extend({
      ancestors: z.array(z.object({ id: z.string(), title: z.string() })).describe('From the top down'),
    }),
  ),
  async handler(context, { id, q, limit, cursor, ...reader }) {
    const { db } = context;
    const collection = await openTree(context, id);
    const titleFieldId = fieldWithRole(collection.source, 'isPrimaryName')?.id ?? '';
    const query = { serviceInstanceId: id, titleFieldId, words: q.match(/\S+/g) ?? [] };
    const { ids, total } = await findPagesByTitle(db, query, { offset: cursor, limit });
    const ancestorIds = await ancestorsOf(db, ids);
    const allIds = [...new Set([...ids, ...[...ancestorIds.values()].flat()])];
    const pages = await describePages(db, collection, allIds, reader);
    const titles = new Map(pages.map((page) => [page.id, page.title]));
    const hits = pages
      .filter((page) => ids.includes(page.id))
      .map((page) => {
        const above = ancestorIds.get(page.id) ?? [];
        return { ...page, ancestors: above.map((each) => ({ id: each, title: titles.get(each) ?? '' })) };
      });
    return toList(hits, total, { limit, cursor });
  },
});
