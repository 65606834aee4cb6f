import { z } from 'zod';
import type { Translate } from '@/lib/base/language';
import { type Context, groupBy, readSettings } from '@/lib/base/platform';
import { CHOOSER_PATH, WEBSITE_PARAMETER, withQuery } from '@/lib/base/routing';
import { type Catalog, loadCatalog } from '@/lib/definitions/catalog';
import { loadStructure, localeSchema, type Structure, type Website } from '@/lib/model/structure';
import { originOf } from '@/lib/model/urls';
import { type AdminList, listAdminScreens } from '@/lib/rendering/doui';
import { websiteAmong, websitesOf } from './choose-website';
import { adminEntries, type AdminEntry } from './entries';
import { isInWebsite, type Rights, rightsIn } from './rights';

export const adminInput = { websiteId: z.string().optional(), language: localeSchema.default('en_US') };

/** The admin as one person has it in one website. */
export interface OpenAdmin {
  structure: Structure;
  catalog: Catalog;
  website?: Website;
  websites: Website[];
  rights: Rights;
  lists: AdminList[];
}

export interface OfferedEntry extends AdminEntry {
  /** Its screen in any website: its own, or the chooser of its lists. */
  href: string;
  lists: AdminList[];
}

export async function openAdmin(
  context: Context,
  { websiteId = '', language }: { websiteId?: string; language: string },
): Promise<OpenAdmin> {
  const structure = await loadStructure(context.db);
  const catalog = await loadCatalog();
  const viewer = { actor: context.actor, structure };
  const websites = websitesOf(viewer);
  const website = websiteAmong(structure, websites, [websiteId]);
  const allLists = await context.run(listAdminScreens, { language });
  const lists = allLists.filter(({ id }) => isInWebsite(structure, id, website));
  return { structure, catalog, website, websites, lists, rights: rightsIn(viewer, catalog, website) };
}

const isKind = (place: string): place is 'content' | 'more' => place === 'content' || place === 'more';

/** A kind of content has an entry of its own. Other services name the entry that they belong to. */
export function entryIdOf({ serviceId, sideBar }: Pick<AdminList, 'serviceId' | 'sideBar'>): string {
  return isKind(sideBar) ? serviceId : sideBar;
}

function kindEntries(lists: AdminList[]): AdminEntry[] {
  const oneOfEach = new Map(lists.map((list) => [list.serviceId, list]));
  const entries = [...oneOfEach.values()].flatMap(({ serviceId, service, sideBar, icon }) =>
    isKind(sideBar) ? { id: serviceId, group: sideBar, name: service, icon, isOffered: true } : [],
  );
  return entries.sort((a, b) => a.name.localeCompare(b.name));
}

const BY_IMPORTANCE: AdminEntry['group'][] = ['start', 'content', 'work', 'website', 'build', 'end', 'more'];

export function offeredEntries({ lists, rights }: OpenAdmin, t: Translate): OfferedEntry[] {
  const listsByEntry = groupBy(lists, entryIdOf);
  const entries = [...adminEntries(t, rights), ...kindEntries(lists)];
  entries.sort((a, b) => BY_IMPORTANCE.indexOf(a.group) - BY_IMPORTANCE.indexOf(b.group));
  return entries.flatMap((entry) => {
    if (!entry.isOffered) return [];
    const own = listsByEntry.get(entry.id);
    if (entry.href) return { ...entry, href: entry.href, lists: (entry.isOverview && own) || [] };
    return own ? { ...entry, href: `${CHOOSER_PATH}/${entry.id}`, lists: own } : [];
  });
}

/** Names the website for whoever has several, so that each tab of the browser stays in its own. */
export function inWebsite({ website, websites }: OpenAdmin, href: string): string {
  return website && websites.length > 1 ? withQuery(href, `${WEBSITE_PARAMETER}=${website.id}`) : href;
}

/** What the URLs of its pages begin with. Empty for a website without a host. */
export function siteOrigin(website?: Website): string {
  return website?.hosts.length ? originOf(website, new URL(readSettings().address).host) : '';
}
