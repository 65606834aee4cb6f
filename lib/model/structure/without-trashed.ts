import { groupBy } from '@/lib/base/platform';
import type { StructureRows } from './model';

/** The structure without what is in the trash, what that holds, and what points at any of it. */
export function withoutTrashed(rows: StructureRows, trashedIds: string[]): StructureRows {
  if (trashedIds.length === 0) return rows;
  const gone = new Set(trashedIds);
  const subchannels = groupBy(rows.channels, ({ parentId }) => parentId);
  // A set's iterator also visits what is added meanwhile.
  for (const id of gone) for (const child of subchannels.get(id) ?? []) gone.add(child.id);
  for (const { id, channelId } of [...rows.pages, ...rows.serviceInstances]) if (gone.has(channelId)) gone.add(id);
  const kept = (...ids: (string | null)[]): boolean => !ids.some((id) => id !== null && gone.has(id));
  return {
    websites: rows.websites,
    accessLists: rows.accessLists.filter(({ targetId }) => kept(targetId)),
    pageLinks: rows.pageLinks.filter(({ pageId, channelId }) => kept(pageId, channelId)),
    channels: rows.channels.filter(({ id }) => kept(id)),
    pages: rows.pages.filter(({ id }) => kept(id)),
    serviceInstances: rows.serviceInstances.filter(({ id }) => kept(id)),
    interfaceInstances: rows.interfaceInstances.filter(({ pageId, serviceInstanceId }) =>
      kept(pageId, serviceInstanceId),
    ),
  };
}
