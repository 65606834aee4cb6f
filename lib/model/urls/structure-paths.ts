import { type Context, type Db, mapYielding, type WebPath } from '@/lib/base/platform';
import type { Catalog } from '@/lib/definitions/catalog';
import type { WebResource } from '@/lib/definitions/extensions';
import {
  type Channel,
  channelProperties,
  localePrefix,
  type Page,
  pageProperties,
  type Structure,
  textsIn,
  type Website,
} from '@/lib/model/structure';
import { type Claim, claimPaths } from './claim-paths';
import { detailsPages, homePageOf, needsItem } from './page-roles';
import { removePaths, retirePaths, storedPathsOf } from './path-store';
import { resolveFriendlyPath, resolversFor, urlTitleOf } from './resolver-pipeline';

/** What the paths below a channel begin with, by locale and then by channel. It has every channel with a details page. */
export type AncestralPaths = Record<string, Map<string, string | null>>;

/** The part of the tree whose paths are recomputed. */
interface Extent {
  hasChannel(channelId: string): boolean;
  pagesIn(channelId: string): Page[];
}

function extentOf(structure: Structure, catalog: Catalog, touched?: Set<string>): Extent {
  const pagesIn = (id: string): Page[] => (!touched || touched.has(id) ? pagesWithOwnPath(structure, catalog, id) : []);
  if (!touched) return { hasChannel: () => true, pagesIn };
  const touchedIds = structure.rows.channels.map(({ id }) => id).filter((id) => touched.has(id));
  const showingIds = [...detailsPages(structure, catalog).values()].map(({ channelId }) => channelId);
  const channelIds = new Set([...touchedIds, ...showingIds].flatMap((id) => structure.selfAndAbove(id)));
  return { hasChannel: (id) => channelIds.has(id), pagesIn };
}

/** Recomputes the paths of the channels in `touched` and of their pages, or else all, and stores those that differ. */
export async function refreshStructurePaths(
  context: Context,
  structure: Structure,
  catalog: Catalog,
  touched?: Set<string>,
): Promise<AncestralPaths> {
  const extent = extentOf(structure, catalog, touched);
  await releaseUnusedPaths(context, structure, extent, touched);
  const ancestralPaths: AncestralPaths = {};
  for (const website of structure.websites()) {
    for (const locale of website.locales) {
      ancestralPaths[locale] ??= new Map();
      await claimWebsitePaths(context, { structure, catalog }, { website, locale, extent }, ancestralPaths[locale]);
    }
  }
  return ancestralPaths;
}

/** Claims the paths of a website's channels and pages in one locale, and adds each channel to `prefixes`. */
async function claimWebsitePaths(
  context: Context,
  { structure, catalog }: { structure: Structure; catalog: Catalog },
  { website, locale, extent }: { website: Website; locale: string; extent: Extent },
  prefixes: AncestralPaths[string],
): Promise<void> {
  function claimFor(node: Channel | Page): Claim {
    const isPage = 'channelId' in node;
    const ancestralPath = prefixes.get((isPage ? node.channelId : node.parentId) ?? '') ?? null;
    const resource = resourceOf(structure, node, locale, ancestralPath);
    return {
      resource,
      website,
      path: resolveFriendlyPath(resource, resolversFor(catalog, resource.properties)),
      isPublic: !isPage || node.isPublished,
      isRoot: node.id === website.rootChannelId,
    };
  }
  // One level at a time, because a suffix on a channel's path is part of every path below it.
  let level = [structure.channel(website.rootChannelId)];
  while (level.length > 0) {
    const claims = await mapYielding(level, claimFor);
    const claimed = await claimPaths(context, claims);
    for (const [index, { id, parentId }] of level.entries()) {
      const ownPath = claimed[index]?.path.slice(localePrefix(website, locale).length);
      const hasFriendlyPath = (claims[index]?.path.length ?? 0) > 1;
      const prefix = hasFriendlyPath ? ownPath : prefixes.get(parentId ?? '');
      prefixes.set(id, id === website.rootChannelId ? null : (prefix ?? null));
    }
    const pages = await mapYielding(level, ({ id }) => extent.pagesIn(id));
    await claimPaths(context, await mapYielding(pages.flat(), claimFor));
    const below = level.flatMap(({ id }) => structure.subchannels(id));
    level = below.filter(({ id }) => extent.hasChannel(id) && !structure.websiteRootedAt(id));
  }
}

export function pagesWithOwnPath(structure: Structure, catalog: Catalog, channelId: string): Page[] {
  const home = homePageOf(structure, catalog, channelId);
  return structure.pagesOf(channelId).filter((page) => page !== home && !needsItem(structure, catalog, page.id));
}

export function resourceOf(
  structure: Structure,
  node: Channel | Page,
  locale: string,
  ancestralPath: string | null,
): WebResource {
  const { name: title, slug } = textsIn(node, locale);
  const isPage = 'channelId' in node;
  return {
    type: isPage ? 'page' : 'channel',
    id: node.id,
    locale,
    title,
    urlTitle: urlTitleOf(slug, title),
    ancestralPath,
    parameters: { [isPage ? 'lumPageId' : 'lumChannelId']: [node.id] },
    properties: isPage ? pageProperties(structure, node) : channelProperties(structure, node.id),
  };
}

/** The current and former paths of what was touched, or else of all channels and pages. */
function pathsToCheck(db: Db, structure: Structure, touched?: Set<string>): Promise<WebPath[]> {
  if (!touched) return db.$queryRaw`SELECT * FROM "WebPath" WHERE type IN ('channel', 'page')`;
  const pageIds = structure.rows.pages.filter(({ channelId }) => touched.has(channelId)).map(({ id }) => id);
  return storedPathsOf(db, [...touched, ...pageIds]);
}

/** Frees the paths of what was deleted, and retires those of what no longer has one of its own. */
async function releaseUnusedPaths(
  context: Context,
  structure: Structure,
  extent: Extent,
  touched?: Set<string>,
): Promise<void> {
  const { websites, channels } = structure.rows;
  if (!touched) {
    const where = { websiteId: { notIn: websites.map(({ id }) => id) } };
    await removePaths(context, await context.db.webPath.findMany({ where }));
  }

  const websiteOfOwner = new Map<string, Website | undefined>();
  for (const { id } of channels.filter((channel) => extent.hasChannel(channel.id))) {
    const website = structure.websiteOf(id);
    websiteOfOwner.set(id, website);
    for (const page of extent.pagesIn(id)) websiteOfOwner.set(page.id, website);
  }
  const isStillOwned = ({ resourceId, websiteId, locale, path, wanted }: WebPath): boolean => {
    const website = websiteOfOwner.get(resourceId);
    if (website?.id !== websiteId || !website.locales.includes(locale)) return false;
    // A root path changes hands when a website gets another root channel or default locale.
    const rootPath = localePrefix(website, locale) || '/';
    return resourceId === website.rootChannelId ? path === rootPath : wanted !== rootPath;
  };
  const rows = await pathsToCheck(context.db, structure, touched);
  const deletedRows = rows.filter(({ resourceId }) => !structure.has(resourceId));
  await removePaths(context, deletedRows);
  const disownedRows = rows.filter((row) => row.isCurrent && structure.has(row.resourceId) && !isStillOwned(row));
  await retirePaths(context, disownedRows);
}
