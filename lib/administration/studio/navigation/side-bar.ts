import { z } from 'zod';
import { translator } from '@/lib/base/language';
import { defineOperation } from '@/lib/base/platform';
import type { Website } from '@/lib/model/structure';
import type { AdminList } from '@/lib/rendering/doui';
import type { AdminEntry } from './entries';
import {
  adminInput,
  entryIdOf,
  inWebsite,
  offeredEntries,
  type OfferedEntry,
  type OpenAdmin,
  openAdmin,
  siteOrigin,
} from './open-admin';

/** More lists of one kind than these are left to the chooser, so that the side bar stays short. */
const MAX_UNFOLDED = 6;

export interface SideBarEntry extends Pick<AdminEntry, 'id' | 'group' | 'name' | 'icon'> {
  href: string;
  isCurrent: boolean;
  /** What the current entry folds open to. */
  lists: (Pick<AdminList, 'id' | 'name' | 'href'> & { isCurrent: boolean })[];
}

export interface SideBar {
  website?: Pick<Website, 'id' | 'name' | 'rootChannelId'> & { url: string };
  /** Those that the person has, each with the current screen in it. */
  websites: (Pick<Website, 'id' | 'name'> & { href: string })[];
  entries: SideBarEntry[];
}

/** By their kinds or their sections where those tell them apart, else by their own names. */
function nameApart(list: AdminList, lists: AdminList[]): string {
  const keys = ['service', 'channel', 'name'] as const;
  const telling = keys.find((key) => new Set(lists.map((each) => each[key])).size === lists.length);
  return telling ? list[telling] : `${list.channel}: ${list.name}`;
}

function findCurrent(
  admin: OpenAdmin,
  entries: OfferedEntry[],
  path: string,
  openId?: string,
): OfferedEntry | undefined {
  const instance = admin.structure.rows.serviceInstances.find(({ id }) => id === openId);
  const service = instance && admin.catalog.services.get(instance.serviceId);
  if (service) return entries.find(({ id }) => id === entryIdOf({ serviceId: service.id, sideBar: service.sideBar }));
  const screen = path.replace('/admin/compose/', '/admin/site/');
  return entries.find(({ id, href }) => screen === href || (id !== 'home' && screen.startsWith(`${href}/`)));
}

export const describeSideBar = defineOperation({
  name: 'admin:side-bar',
  summary: 'List the parts of the admin that are yours in a website',
  permission: 'SIGNED_IN',
  kind: 'read',
  input: z.object({
    ...adminInput,
    path: z.string().default('').describe('Of the open screen'),
    openId: z.string().optional().describe('The service instance whose list or item it shows'),
  }),
  async handler(context, { path, openId, ...input }): Promise<SideBar> {
    const admin = await openAdmin(context, input);
    const { website, websites } = admin;
    const offered = offeredEntries(admin, translator(input.language));
    const current = findCurrent(admin, offered, path, openId);

    function describeEntry(entry: OfferedEntry): SideBarEntry {
      const { id, group, name, icon, lists } = entry;
      const isCurrent = entry === current;
      const folds = group !== 'more' && lists.length > 1 && lists.length <= MAX_UNFOLDED;
      const first = !entry.isOverview && (folds || lists.length === 1) ? lists[0] : undefined;
      const unfolded = folds && isCurrent ? lists : [];
      return {
        id,
        group,
        name,
        icon,
        isCurrent,
        href: inWebsite(admin, first?.href ?? entry.href),
        lists: unfolded.map((list) => ({
          id: list.id,
          name: nameApart(list, lists),
          href: inWebsite(admin, list.href),
          isCurrent: list.id === openId,
        })),
      };
    }

    return {
      website: website && {
        id: website.id,
        name: website.name,
        rootChannelId: website.rootChannelId,
        url: `${siteOrigin(website)}/`,
      },
      websites: websites.map((each) => ({
        id: each.id,
        name: each.name,
        href: inWebsite({ ...admin, website: each }, current?.href ?? '/admin'),
      })),
      entries: offered.map(describeEntry),
    };
  },
});
