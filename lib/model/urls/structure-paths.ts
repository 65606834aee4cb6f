import type { Context, WebPath } from '@/lib/base/platform';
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
import { homePageOf, needsItem } from './page-roles';
import { removePaths, retirePaths } from './path-store';
import { resolveFriendlyPath, resolversFor, urlTitleOf } from './resolver-pipeline';

/** What the paths below each channel begin with, by locale and then by channel. */
export type AncestralPaths = Record<string, Map<string, string | null>>;

/** Recomputes the paths of all channels, and of the pages in `touched` or else all, and stores those that differ. */
export async function refreshStructurePaths(
  context: Context,
  structure: Structure,
  catalog: Catalog,
  touched?: Set<string>,
): Promise<AncestralPaths> {
  const pagesIn = (id: string): Page[] => (!touched || touched.has(id) ? pagesWithOwnPath(structure, catalog, id) : []);
  await releaseUnusedPaths(context, structure, pagesIn, touched);
  const ancestralPaths: AncestralPaths = {};
  for (const website of structure.websites()) {
    for (const locale of website.locales) {
      ancestralPaths[locale] ??= new Map();
      await claimWebsitePaths(context, { structure, catalog }, { website, locale, pagesIn }, ancestralPaths[locale]);
    }
  }
  return ancestralPaths;
}

/** Claims the paths of a website's channels and pages in one locale, and adds each channel to `prefixes`. */
async function claimWebsitePaths(
  context: Context,
  { structure, catalog }: { structure: Structure; catalog: Catalog },
  { website, locale, pagesIn }: { website: Website; locale: string; pagesIn: (channelId: string) => Page[] },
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
    const claims = level.map(claimFor);
    const claimed = await claimPaths(context, claims);
    for (const [index, { id, parentId }] of level.entries()) {
      const ownPath = claimed[index]?.path.slice(localePrefix(website, locale).length);
      const hasFriendlyPath = (claims[index]?.path.length ?? 0) > 1;
      const prefix = hasFriendlyPath ? ownPath : prefixes.get(parentId ?? '');
      prefixes.set(id, id === website.rootChannelId ? null : (prefix ?? null));
    }
    const pages = level.flatMap(({ id }) => pagesIn(id));
    await claimPaths(context, pages.map(claimFor));
    level = level.flatMap(({ id }) => structure.subchannels(id)).filter(({ id }) => !structure.websiteRootedAt(id));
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

/** Frees the paths of what was deleted, and retires those of what no longer has one of its own. */
async function releaseUnusedPaths(
  context: Context,
  structure: Structure,
  pagesIn: (channelId: string) => Page[],
  touched?: Set<string>,
): Promise<void> {
  const { websites, channels, pages } = structure.rows;
  const orphans = await context.db.webPath.findMany({ where: { websiteId: { notIn: websites.map(({ id }) => id) } } });
  await removePaths(context, orphans);

  const websiteOfOwner = new Map<string, Website | undefined>();
  for (const { id } of channels) {
    const website = structure.websiteOf(id);
    websiteOfOwner.set(id, website);
    for (const page of pagesIn(id)) websiteOfOwner.set(page.id, website);
  }
  const existing = new Set([...channels, ...pages].map(({ id }) => id));
  const isStillOwned = ({ resourceId, websiteId, locale, path, wanted }: WebPath): boolean => {
    const website = websiteOfOwner.get(resourceId);
    if (website?.id !== websiteId || !website.locales.includes(locale)) return false;
    // A root path changes hands when a website gets another root channel or default locale.
    const rootPath = localePrefix(website, locale) || '/';
    return resourceId === website.rootChannelId ? path === rootPath : wanted !== rootPath;
  };
  const pageIds = pages.filter(({ channelId }) => touched?.has(channelId)).map(({ id }) => id);
  const rows = await context.db.$queryRaw<WebPath[]>`
    SELECT * FROM "WebPath"
    WHERE type = 'channel' OR type = 'page' AND (${!touched} OR "resourceId" = ANY(${pageIds}::text[]))`;
  const deletedRows = rows.filter(({ resourceId }) => !existing.has(resourceId));
  await removePaths(context, deletedRows);
  const disownedRows = rows.filter((row) => row.isCurrent && existing.has(row.resourceId) && !isStillOwned(row));
  await retirePaths(context, disownedRows);
}
