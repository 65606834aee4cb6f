// Which of the addresses that work before a write change, or go.
import { message, plainText } from '@/lib/base/language';
import {
  type Change,
  type Consequence,
  type Db,
  inBatches,
  mapYielding,
  Prisma,
  type WebPath,
} from '@/lib/base/platform';
import { currentVersionRows, idOfItemKey, itemIdsIn, translationRows, type View, visible } from '@/lib/model/content';
import { changedChannelIds, isStructural, type Page, type Structure } from '@/lib/model/structure';
import { homePageOf, storedPathsOf } from '@/lib/model/urls';
import { type Comparison, maySee, placeName, type Side } from './comparison';
import { movesItem } from './moved-pages';

/** Few enough that other requests do not notice the wait for one batch. */
const BATCH_SIZE = 2000;

export type Address = Pick<WebPath, 'websiteId' | 'path' | 'resourceId'>;

/** What happens to one address. Without `to` and `shows`, it stops working. */
export interface UrlChange {
  row: Address;
  from: string;
  /** Where it redirects. */
  to?: string;
  /** The page that takes it over. */
  shows?: string;
  isSecret: boolean;
}

interface Answer {
  page: Page;
  canonical: WebPath;
}

const ownerKey = (resourceId: string, locale: string): string => `${resourceId}:${locale}`;

export const isGone = ({ to, shows }: UrlChange): boolean => to === undefined && shows === undefined;

/** With its host, if the portal has other websites. */
export function addressOf({ rows }: Structure, { websiteId, path }: Pick<WebPath, 'websiteId' | 'path'>): string {
  const host = rows.websites.length > 1 ? rows.websites.find(({ id }) => id === websiteId)?.hosts[0] : undefined;
  return (host ?? '') + path;
}

/** The paths of the channels with these ids and of their pages, or else of all. */
async function pathsIn({ db, structure }: Side, channelIds: Set<string> | undefined): Promise<WebPath[]> {
  const { channels, pages } = structure.rows;
  const ids = [
    ...channels.filter(({ id }) => channelIds?.has(id) ?? true),
    ...pages.filter(({ channelId }) => channelIds?.has(channelId) ?? true),
  ].map(({ id }) => id);
  const batches: WebPath[][] = [];
  for (const batch of inBatches(ids, BATCH_SIZE)) batches.push(await storedPathsOf(db, batch));
  return batches.flat();
}

/** What each current or former path of a channel or page leads visitors to, by its key. */
async function answersOf(
  { catalog }: Comparison,
  side: Side,
  channelIds: Set<string> | undefined,
): Promise<Map<string, Answer>> {
  const { structure } = side;
  const rows = await pathsIn(side, channelIds);
  const currentRows = rows.filter(({ isCurrent }) => isCurrent);
  const current = new Map(currentRows.map((row) => [ownerKey(row.resourceId, row.locale), row]));
  const channels = structure.rows.channels.filter(({ id }) => channelIds?.has(id) ?? true);
  const homePages = new Map(await mapYielding(channels, ({ id }) => [id, homePageOf(structure, catalog, id)] as const));
  const answers = new Map<string, Answer>();
  for (const { key, type, resourceId, locale } of rows) {
    const page = type === 'page' ? structure.page(resourceId) : homePages.get(resourceId);
    if (!page?.isPublished) continue;
    const ownerId = homePages.get(page.channelId) === page ? page.channelId : page.id;
    const canonical = current.get(ownerKey(ownerId, locale));
    if (canonical) answers.set(key, { page, canonical });
  }
  return answers;
}

async function comparePages(comparison: Comparison): Promise<UrlChange[]> {
  const { before, after } = comparison;
  const isRedefined = comparison.changes.some(({ entity }) => entity === 'definition');
  const channelIds = isRedefined ? undefined : changedChannelIds(before.structure, after.structure);
  const oldAnswers = await answersOf(comparison, before, channelIds);
  const newAnswers = await answersOf(comparison, after, channelIds);
  const changes: (UrlChange & { row: WebPath })[] = [];
  for (const [key, { page, canonical: row }] of oldAnswers) {
    if (key !== row.key) continue;
    const change = { row, from: addressOf(before.structure, row), isSecret: !maySee(comparison, page.id) };
    const answer = newAnswers.get(key);
    if (!answer) {
      changes.push(change);
    } else if (answer.page.id !== page.id) {
      const isSecret = change.isSecret || !maySee(comparison, answer.page.id);
      changes.push({ ...change, shows: placeName(after.structure, answer.page.id), isSecret });
    } else if (answer.canonical.key !== key) {
      changes.push({ ...change, to: addressOf(after.structure, answer.canonical) });
    }
  }
  // A page that was converted has left its address to an item.
  const where = {
    key: { in: changes.filter(isGone).map(({ row }) => row.key) },
    type: 'content' as const,
    isCurrent: true,
  };
  const inherited = new Set((await after.db.webPath.findMany({ where })).map(({ key }) => key));
  return changes.filter(({ row }) => !inherited.has(row.key));
}

interface LivePath extends Address {
  locale: string;
  serviceInstanceId: string;
  isInView: boolean;
}

/** Without a view, none is in it. As JSON, which is read several times faster than rows. */
async function livePaths(db: Db, itemIds: string[], view?: View): Promise<LivePath[]> {
  const isInView = view
    ? Prisma.sql`EXISTS (SELECT FROM (${currentVersionRows(view)}) v
        WHERE v."contentId" = t.id AND v.locale = t.locale AND v."isInView" OFFSET 0)`
    : Prisma.sql`FALSE`;
  const [found] = await db.$queryRaw<{ json: string | null }[]>`
    SELECT json_agg(live)::text AS json FROM (
      SELECT p."websiteId", p.path, p."resourceId", p.locale, t."serviceInstanceId", ${isInView} AS "isInView"
      FROM (${translationRows('live')}) t JOIN "WebPath" p ON p."resourceId" = t.id AND p.locale = t.locale
      WHERE p."isCurrent" AND t.id = ANY(${itemIds}::text[])) live`;
  return JSON.parse(found?.json ?? '[]') as LivePath[];
}

/** Editors' pages that were moved, and those below them. */
function movedItemIds(changes: Change[]): string[] {
  if (!changes.some(movesItem)) return [];
  const moved = changes.filter((change) => movesItem(change) || change.action === 'followed');
  return moved.map(({ entityId }) => idOfItemKey(entityId));
}

async function compareBatch({ before, after }: Comparison, itemIds: string[], view: View): Promise<UrlChange[]> {
  const [oldRows, newRows] = await Promise.all([livePaths(before.db, itemIds, view), livePaths(after.db, itemIds)]);
  const successors = new Map(newRows.map((row) => [ownerKey(row.resourceId, row.locale), row]));
  const instanceIds = new Set(oldRows.map(({ serviceInstanceId }) => serviceInstanceId));
  const allowedIds = new Set([...instanceIds].filter(view.allows));
  return oldRows.flatMap((row) => {
    const successor = successors.get(ownerKey(row.resourceId, row.locale));
    if (successor?.websiteId === row.websiteId && successor.path.toLowerCase() === row.path.toLowerCase()) return [];
    return {
      row,
      from: addressOf(before.structure, row),
      to: successor && addressOf(after.structure, successor),
      isSecret: !row.isInView || !allowedIds.has(row.serviceInstanceId),
    };
  });
}

/** Only where they moved, or the page that shows them has changed. That a deleted item's own address goes is no news. */
async function compareItems(comparison: Comparison): Promise<UrlChange[]> {
  const { context, changes, before } = comparison;
  const instanceIds = changes.filter(({ entity }) => entity === 'detailsPage').map(({ entityId }) => entityId);
  const shownIds = instanceIds.length > 0 ? await itemIdsIn(before.db, instanceIds) : [];
  const itemIds = [...new Set([...shownIds, ...movedItemIds(changes)])];
  const view = visible({ actor: context.actor, structure: before.structure });
  const batches: UrlChange[][] = [];
  for (const batch of inBatches(itemIds, BATCH_SIZE)) batches.push(await compareBatch(comparison, batch, view));
  return batches.flat();
}

const byAddress = (a: UrlChange, b: UrlChange): number => (a.from < b.from ? -1 : 1);

/** Those of channels and pages come first, so that a long list of items does not hide them. */
export async function compareUrls(comparison: Comparison): Promise<UrlChange[]> {
  const { changes } = comparison;
  if (!changes.some((change) => isStructural(change) || movesItem(change))) return [];
  const pages = changes.some(isStructural) ? await comparePages(comparison) : [];
  const items = await compareItems(comparison);
  return [...pages.sort(byAddress), ...items.sort(byAddress)];
}

export function urlConsequences(changes: UrlChange[]): Consequence[] {
  const gone = changes.filter(isGone).map(({ from, isSecret }) => ({ text: plainText(from), isSecret }));
  const takenOver = changes.flatMap(({ from, shows, isSecret }) =>
    shows === undefined ? [] : { text: message('url_shows', { url: from, name: shows }), isSecret },
  );
  const moved = changes.flatMap(({ from, to, isSecret }) =>
    to === undefined ? [] : { text: plainText(`${from} → ${to}`), isSecret },
  );
  return [
    { summary: message('urls_go', { count: gone.length }), lines: gone },
    { summary: message('urls_show_other_page', { count: takenOver.length }), lines: takenOver },
    { summary: message('urls_change', { count: moved.length }), lines: moved },
  ];
}
