// What the entries of a menu lead to, for one visitor and in one language.
import { recordListRead, recordRead, unrecorded } from '@/lib/base/platform';
import { type Catalog, fieldWithRole, localize } from '@/lib/definitions/catalog';
import { filePath, isSafeAddress } from '@/lib/definitions/fields';
import { can } from '@/lib/model/access';
import {
  findItems,
  type Item,
  itemKey,
  onPages,
  outlineFieldIds,
  placeIn,
  siblingsScope,
  sourceOfItem,
  textOfRole,
} from '@/lib/model/content';
import { localesOf, type Page, textsIn } from '@/lib/model/structure';
import {
  convertedItemIds,
  decodePath,
  detailsPageId,
  findPaths,
  homePageOf,
  isBlankFor,
  linksTo,
  pathKey,
  type SiteVisit,
} from '@/lib/model/urls';

export interface MenuTarget {
  /** Of what owns the URL: a channel for its home page, and an item for the composed page that it once was. */
  id: string;
  title: string;
  href: string;
}

type Unlinked = Omit<MenuTarget, 'href'> & { href?: string };

/** The page that a channel or a page shows. It is found among its siblings, whose tag an edit of the page leaves alone. */
export function pageOfNode({ structure, catalog }: SiteVisit, id: string): Page | undefined {
  const { kind, parentId } = structure.node(id);
  if (kind === 'channel') return homePageOf(structure, catalog, id);
  return parentId ? structure.pagesOf(parentId).find((page) => page.id === id) : undefined;
}

export function titleOfNode(visit: SiteVisit, id: string): string {
  const { structure, catalog, website, locale } = visit;
  if (id === website.rootChannelId) return localize('STR_HOME', locale, catalog.strings);
  const node = structure.node(id).kind === 'channel' ? structure.channel(id) : pageOfNode(visit, id);
  return node ? textsIn(node, locale).name : structure.node(id).name;
}

function nodeTarget(visit: SiteVisit, id: string): Unlinked | undefined {
  const page = pageOfNode(visit, id);
  if (!page?.isPublished || !can(visit, 'VIEW', page.id) || isBlankFor(visit, visit.catalog, page.id)) return undefined;
  const isHome = homePageOf(visit.structure, visit.catalog, page.channelId) === page;
  return { id: isHome ? page.channelId : id, title: titleOfNode(visit, id) };
}

/** What a menu needs of an item of any service. */
export function targetFieldIds({ services }: Catalog): string[] {
  const sources = [...services.values()].flatMap((service) => service.sources);
  return [...new Set([...sources.flatMap(outlineFieldIds), 'parentContentId'])];
}

/** An editor's page is tagged by its siblings, so that publishing its body does not expire every page of the website. */
async function visibleItems(visit: SiteVisit, ids: string[]): Promise<Item[]> {
  if (ids.length === 0) return [];
  const { db, catalog, locale } = visit;
  const { allows, condition } = onPages(visit);
  const query = { view: { condition, allows: () => true }, ids, locale };
  const items = await unrecorded(() => findItems(db, query, { fieldIds: targetFieldIds(catalog) }));
  const pages = items.filter((item) => sourceOfItem(visit, item)?.isPageTree);
  for (const page of pages) recordListRead(siblingsScope({ ...page, ...placeIn(page.fields) }));
  for (const id of ids) if (!pages.some((page) => page.id === id)) recordRead('content', itemKey({ id, locale }));
  return items.filter(({ serviceInstanceId }) => allows(serviceInstanceId));
}

/** It leads to its link, to its details page or, in a library, to its file. */
async function itemTarget(visit: SiteVisit, item: Item): Promise<Unlinked | undefined> {
  const { id, serviceInstanceId } = item;
  const source = sourceOfItem(visit, item);
  // Plain rows are public only through an interface of their own.
  if (!source?.isContent) return undefined;
  const title = textOfRole(item, source, 'isPrimaryName');
  recordRead('detailsPage', serviceInstanceId);
  const pageId = await detailsPageId(visit, serviceInstanceId);
  if (pageId && !can(visit, 'VIEW', pageId)) return undefined;
  const link = textOfRole(item, source, 'isLink');
  if (isSafeAddress(link)) return { id, title, href: link };
  if (pageId) return { id, title };
  return fieldWithRole(source, 'isPrimaryFile') ? { id, title, href: filePath(id, title) } : undefined;
}

/** By the ids that entries have, which for a converted page are still the composed page's. */
async function itemsByTargetId(visit: SiteVisit, ids: string[]): Promise<Map<string, Item>> {
  const found = new Map((await visibleItems(visit, ids)).map((item) => [item.id, item]));
  const missingIds = ids.filter((id) => !found.has(id));
  const converted = await convertedItemIds(visit, missingIds);
  const successors = await visibleItems(visit, [...converted.values()]);
  for (const [pageId, itemId] of converted) {
    const item = successors.find(({ id }) => id === itemId);
    if (item) found.set(pageId, item);
  }
  return found;
}

/** Those that the visitor can open. It takes four queries at most, and none for channels and composed pages. */
export async function findTargets(visit: SiteVisit, targetIds: string[]): Promise<Map<string, MenuTarget>> {
  const { structure, locale } = visit;
  const ids = [...new Set(targetIds)];
  const nodeIds = ids.filter((id) => structure.has(id));
  const otherIds = ids.filter((id) => !structure.has(id));
  const open = new Map(nodeIds.map((id) => [id, nodeTarget(visit, id)]));
  for (const [id, item] of await itemsByTargetId(visit, otherIds)) open.set(id, await itemTarget(visit, item));

  const resourceIds = [...open.values()].flatMap((target) => (target && !target.href ? target.id : []));
  const links = await linksTo(visit, resourceIds, locale);
  const targets = new Map<string, MenuTarget>();
  for (const [id, target] of open) {
    const href = target && (target.href ?? links.get(target.id));
    if (target && href) targets.set(id, { ...target, href });
  }
  return targets;
}

/** For each address that is the path of a channel or a composed page in the default language: its path in the visitor's. */
export async function translatedPaths(visit: SiteVisit, addresses: string[]): Promise<Map<string, string>> {
  const { db, structure, website, locale } = visit;
  const [defaultLocale] = localesOf(website);
  const paths = locale === defaultLocale ? [] : addresses.filter((address) => /^\/[^?#]*$/.test(address));
  const found = await findPaths(db, website.id, paths.map(decodePath));
  const rows = found.filter((row) => row.locale === defaultLocale && !row.target && structure.has(row.resourceId));
  const resourceIds = rows.map(({ resourceId }) => resourceId);
  const links = await linksTo(visit, resourceIds, locale);
  const linksByKey = new Map(rows.map(({ key, resourceId }) => [key, links.get(resourceId)]));
  return new Map(paths.map((path) => [path, linksByKey.get(pathKey(website.id, decodePath(path))) ?? path]));
}
