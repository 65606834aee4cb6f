import { type Db, Prisma } from '@/lib/base/platform';
import { PATTERN_SOURCE } from '@/lib/features/page-tree';
import { can, type Viewer } from '@/lib/model/access';
import { currentVersionRows, viewFor } from '@/lib/model/content';
import { decodePath, pathKey } from '@/lib/model/urls';

const { sql } = Prisma;

/**
 * Whether an item that this person can read still shows the form. Whoever edits the form may try it anywhere.
 * @param href of the page that it was sent from. That is asked first, which spares reading every item.
 */
export async function isInBlock(db: Db, viewer: Viewer, formId: string, href: string): Promise<boolean> {
  if (can(viewer, 'EDIT_SERVICE_INSTANCE_CONTENT', formId)) return true;
  const { structure } = viewer;
  const view = viewFor(viewer);
  async function isAmong(condition: Prisma.Sql): Promise<boolean> {
    // No page shows a pattern, and a visitor can type the form's id into an answer.
    const rows = await db.$queryRaw<{ id: string }[]>`
      SELECT DISTINCT "serviceInstanceId" AS id FROM (${currentVersionRows(view)}) v
      WHERE ${condition} AND "sourceId" <> ${PATTERN_SOURCE} AND strpos(fields::text, ${formId}) > 0 AND "isInView"
        AND NOT EXISTS (SELECT 1 FROM "Answer" a WHERE a.id = v."contentId")`;
    return rows.some(({ id }) => structure.has(id) && view.allows(id));
  }
  const website = structure.websiteOf(structure.serviceInstance(formId).channelId);
  const key = pathKey(website?.id ?? '', decodePath(href.replace(/[?#].*/s, '')));
  const isThatPage = sql`"contentId" = (SELECT "resourceId" FROM "WebPath" WHERE key = ${key})`;
  return (await isAmong(isThatPage)) || isAmong(sql`TRUE`);
}
