// What stays, and still uses something that a write takes away.
import { message, plainText } from '@/lib/base/language';
import type { Change, Consequence, ConsequenceLine, WebPath } from '@/lib/base/platform';
import { can } from '@/lib/model/access';
import { findMentioning, idOfItemKey, itemKey } from '@/lib/model/content';
import { idsLeadingTo } from '@/lib/model/media';
import { convertedItemIds } from '@/lib/model/urls';
import { type Comparison, maySee, placeName } from './comparison';
import { itemLines } from './item-lines';
import { type Address, addressOf, isGone, type UrlChange } from './urls';

export function withdrawsItem({ entity, action }: Change): boolean {
  return entity === 'content' && (action === 'deleted' || action === 'withdrawn');
}

interface Losses {
  ids: Set<string>;
  paths: Address[];
}

async function lossesOf({ changes, before, after }: Comparison, urls: UrlChange[]): Promise<Losses> {
  const itemKeys = new Set(changes.filter(withdrawsItem).map(({ entityId }) => entityId));
  const itemIds = [...itemKeys].map(idOfItemKey);
  const itemPaths = await before.db.$queryRaw<WebPath[]>`
    SELECT * FROM "WebPath" WHERE "resourceId" = ANY(${itemIds}::text[]) AND "wasPublic"`;
  const withdrawnPaths = itemPaths.filter(({ resourceId, locale }) =>
    itemKeys.has(itemKey({ id: resourceId, locale })),
  );
  const gonePaths = urls.filter(isGone).map(({ row }) => row);
  const { channels, pages } = before.structure.rows;
  const goneIds = [...channels, ...pages].map(({ id }) => id).filter((id) => !after.structure.has(id));
  const converted = await convertedItemIds(after, goneIds);
  const nodeIds = goneIds.filter((id) => !converted.has(id));
  const itemAndFileIds = await idsLeadingTo(before.db, itemIds);
  const ids = new Set([...itemAndFileIds, ...nodeIds, ...gonePaths.map(({ resourceId }) => resourceId)]);
  return { ids, paths: [...withdrawnPaths, ...gonePaths] };
}

async function usingItems(comparison: Comparison, { ids, paths }: Losses): Promise<ConsequenceLine[]> {
  // Nearly every text that links to a website's root would match.
  const typedPaths = paths.map(({ path }) => path).filter((path) => path !== '/');
  const mentioning = await findMentioning(comparison.after.db, [...ids, ...typedPaths]);
  const staying = mentioning.filter(({ id }) => !ids.has(id));
  return itemLines(comparison, staying);
}

async function usingRedirects({ context, before, after }: Comparison, { paths }: Losses): Promise<ConsequenceLine[]> {
  if (paths.length === 0) return [];
  const { structure } = before;
  const targets = new Set(paths.map(({ websiteId, path }) => websiteId + path));
  const redirects = await after.db.webPath.findMany({ where: { type: 'redirect' }, orderBy: { path: 'asc' } });
  return redirects
    .filter(({ websiteId, target }) => targets.has(websiteId + (target ?? '').replace(/[?#].*/s, '')))
    .map((row) => ({
      text: plainText(`${addressOf(structure, row)} → ${row.target}`),
      isSecret: !can({ ...context, structure }, 'MANAGE_CHANNEL', structure.website(row.websiteId).rootChannelId),
    }));
}

/** The pages that stay, and show a service instance that goes. */
function usingPages(comparison: Comparison): ConsequenceLine[] {
  const { before, after } = comparison;
  const orphans = before.structure.rows.interfaceInstances.filter(
    ({ pageId, serviceInstanceId }) => after.structure.has(pageId) && !after.structure.has(serviceInstanceId),
  );
  return [...new Set(orphans.map(({ pageId }) => pageId))].map((id) => ({
    text: plainText(placeName(before.structure, id)),
    href: `/admin/site/${id}`,
    isSecret: !maySee(comparison, id),
  }));
}

/** The pages that go, and that a website which stays has as its home, sign-in or error page. */
function linkedPages(comparison: Comparison, { ids }: Losses): ConsequenceLine[] {
  const { before, after } = comparison;
  const websiteIds = after.structure.rows.websites.map(({ id }) => id);
  return before.structure.rows.pageLinks
    .filter(
      ({ websiteId, channelId }) => websiteIds.includes(websiteId) && (!channelId || after.structure.has(channelId)),
    )
    .filter(({ pageId }) => ids.has(pageId))
    .map(({ type, pageId }) => ({
      text: message('page_has_role', { name: placeName(before.structure, pageId), role: type }),
      isSecret: !maySee(comparison, pageId),
    }));
}

export async function usageConsequences(comparison: Comparison, urls: UrlChange[]): Promise<Consequence[]> {
  const losses = await lossesOf(comparison, urls);
  const items = await usingItems(comparison, losses);
  const redirects = await usingRedirects(comparison, losses);
  const pages = usingPages(comparison);
  return [
    { summary: message('used_by_items', { count: items.length }), lines: items },
    { summary: message('used_by_pages', { count: pages.length }), lines: pages },
    { summary: message('used_by_redirects', { count: redirects.length }), lines: redirects },
    { summary: message('used_by_website'), lines: linkedPages(comparison, losses) },
  ];
}
