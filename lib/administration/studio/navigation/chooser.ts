import { z } from 'zod';
import { translator } from '@/lib/base/language';
import { defineOperation } from '@/lib/base/platform';
import type { Structure } from '@/lib/model/structure';
import { adminInput, inWebsite, offeredEntries, openAdmin } from './open-admin';

export interface Chooser {
  /** Absent where the person has no such entry in this website. */
  title?: string;
  lists: { id: string; name: string; section: string; href: string }[];
}

/** The way down to a channel, without the website's root unless that is all of it. */
export function wayTo(structure: Structure, channelId: string): string {
  const lineage = structure.lineage(channelId);
  const rootAt = lineage.findLastIndex(({ id, parentId }) => !parentId || structure.websiteRootedAt(id));
  const sections = lineage.slice(Math.min(rootAt + 1, lineage.length - 1));
  return sections.map(({ name }) => name).join(' / ');
}

export function sectionOf(structure: Structure, instanceId: string): string {
  return wayTo(structure, structure.serviceInstance(instanceId).channelId);
}

export const describeChooser = defineOperation({
  name: 'admin:chooser',
  summary: 'List what you may edit of one kind of content in a website, by section',
  permission: 'SIGNED_IN',
  kind: 'read',
  input: z.object({ ...adminInput, entryId: z.string() }),
  async handler(context, { entryId, ...input }): Promise<Chooser> {
    const admin = await openAdmin(context, input);
    const entry = offeredEntries(admin, translator(input.language)).find(({ id }) => id === entryId);
    const lists = (entry?.lists ?? []).map(({ id, name, href }) => ({
      id,
      name,
      section: sectionOf(admin.structure, id),
      href: inWebsite(admin, href),
    }));
    const { compare } = new Intl.Collator(undefined, { numeric: true });
    return {
      title: entry?.name,
      lists: lists.sort((a, b) => compare(a.section, b.section) || compare(a.name, b.name)),
    };
  },
});
