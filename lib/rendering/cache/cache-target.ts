import { z } from 'zod';
import { message } from '@/lib/base/language';
import { type Context, type Db, idSchema, invalid, tagsOf, type WebPath, zodMessage } from '@/lib/base/platform';
import { isHost } from '@/lib/base/routing';
import { loadCatalog } from '@/lib/definitions/catalog';
import { translationRows } from '@/lib/model/content';
import { loadStructure, ROOT_CHANNEL_ID, type Structure } from '@/lib/model/structure';
import { decodePath, detailsPageId, homePageOf, originOf, pathKey } from '@/lib/model/urls';
import { cachedUnder } from '@/lib/rendering/render';
import type { CachedUrl } from './cached-url';

export const targetInput = {
  id: idSchema.optional().describe('A page, a template, or a channel with all below it; by default, the whole portal'),
  url: z
    .url({ protocol: /^https?$/ })
    .max(4000)
    .optional()
    .describe('One whole address, in place of `id`'),
};

interface Target {
  id?: string;
  url?: string;
}

/** One URL belongs to whoever manages its website. */
export async function ownerOfTarget({ id, url }: Target, db: Db): Promise<string> {
  if (!url) return id ?? ROOT_CHANNEL_ID;
  const website = (await loadStructure(db)).websiteForHost(new URL(url).host);
  if (!website) throw invalid({ url: message('unknown_host') });
  return website.rootChannelId;
}

/** The ids that what is cached for a target is tagged with. A website's feeds, sitemaps and error pages have no channel. */
export function idsOfTarget(structure: Structure, { id = ROOT_CHANNEL_ID, url }: Target): string[] {
  if (url) {
    const { host, pathname } = new URL(url);
    return [pathKey(structure.websiteForHost(host)?.id ?? '', decodePath(pathname))];
  }
  const websitesInside = structure
    .websites()
    .filter(({ rootChannelId }) => structure.selfAndAbove(rootChannelId).includes(id));
  return [id, ...websitesInside.map((website) => website.id)];
}

export function tagsOfTarget(structure: Structure, target: Target): string[] {
  const scopes = idsOfTarget(structure, target).map(cachedUnder);
  return tagsOf({ entity: '', entityId: '', action: '', scopes });
}

/** Every current URL that a target shows, on each website's first host or else on the one that is given. */
export async function urlsOfTarget(
  { db }: Context,
  { id = ROOT_CHANNEL_ID, url }: Target,
  host: string,
): Promise<CachedUrl[]> {
  if (url) {
    const address = new URL(url);
    return [{ host: address.host, href: address.pathname + address.search }];
  }
  const structure = await loadStructure(db);
  const catalog = await loadCatalog();
  const subtree = structure.subtreeOf(id);
  const pages = structure.rows.pages.filter(
    (page) => subtree.has(page.id) || structure.templateChain(page.id).some((template) => template.id === id),
  );
  const resourceIds = pages.map((page) =>
    homePageOf(structure, catalog, page.channelId) === page ? page.channelId : page.id,
  );
  const instanceIds = [];
  const instancesWithPaths = await db.itemPathBasis.findMany({ select: { serviceInstanceId: true } });
  for (const { serviceInstanceId } of instancesWithPaths) {
    const pageId = await detailsPageId({ db, structure }, serviceInstanceId);
    if (resourceIds.includes(pageId ?? '')) instanceIds.push(serviceInstanceId);
  }

  const rows = await db.$queryRaw<Pick<WebPath, 'websiteId' | 'path'>[]>`
    SELECT p."websiteId", p.path FROM "WebPath" p
    LEFT JOIN (${translationRows('published')}) item ON item.id = p."resourceId" AND item.locale = p.locale
    WHERE p."isCurrent"
      AND (p."resourceId" = ANY(${resourceIds}::text[]) OR item."serviceInstanceId" = ANY(${instanceIds}::text[]))
    ORDER BY item.id IS NOT NULL, p."resourceId" DESC`;
  const hosts = new Map(structure.websites().map((website) => [website.id, new URL(originOf(website, host)).host]));
  return rows.map(({ websiteId, path }) => ({ host: hosts.get(websiteId) ?? host, href: encodeURI(path) }));
}

export const hostInput = z.string().refine(isHost, zodMessage('not_a_host_and_port')).optional();
