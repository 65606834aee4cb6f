import { z } from 'zod';
import { defineOperation, idSchema, listInput, listOutput, sliceToList } from '@/lib/base/platform';
import { loadCatalog } from '@/lib/definitions/catalog';
import { instancesOfItems } from '@/lib/model/content';
import { loadStructure } from '@/lib/model/structure';
import { homePageOf } from './page-roles';

export const listUrls = defineOperation({
  name: 'urls:list',
  summary: 'List the current and former paths of a channel, page or item',
  permission: 'MANAGE_CHANNEL',
  async on({ resourceId }, db) {
    const instanceIds = await instancesOfItems(db, [resourceId]);
    return instanceIds.get(resourceId) ?? resourceId;
  },
  kind: 'read',
  route: { method: 'GET', path: '/urls' },
  input: z.object({ resourceId: idSchema, ...listInput }),
  output: listOutput(z.object({ websiteId: z.string(), locale: z.string(), path: z.string(), isCurrent: z.boolean() })),
  async handler({ db }, { resourceId, ...window }) {
    const structure = await loadStructure(db);
    const page = structure.rows.pages.find(({ id }) => id === resourceId);
    const isHome = page && homePageOf(structure, await loadCatalog(), page.channelId) === page;
    const rows = await db.webPath.findMany({
      where: { resourceId: { in: isHome ? [resourceId, page.channelId] : [resourceId] } },
      select: { websiteId: true, locale: true, path: true, isCurrent: true },
      orderBy: [{ isCurrent: 'desc' }, { locale: 'asc' }, { path: 'asc' }],
    });
    return sliceToList(rows, window);
  },
});
