import { groupBy } from '@/lib/base/platform';
import type { StructureRows } from './model';
import type { StoredRows } from './stored-rows';

/** The structure without what is in the trash, what that holds, and what points at any of it. */
export function withoutTrashed({ trash, ...rows }: StoredRows): StructureRows {
  if (trash.length === 0) return rows;
  const trashed = new Set(trash.map(({ id }) => id));
  const subchannels = groupBy(rows.channels, ({ parentId }) => parentId);
  // A set's iterator also visits what is added meanwhile.
  for (const id of trashed) for (const child of subchannels.get(id) ?? []) trashed.add(child.id);
  for (const { id, channelId } of [...rows.pages, ...rows.serviceInstances]) {
    if (trashed.has(channelId)) trashed.add(id);
  }
  const noneTrashed = (...ids: (string | null)[]): boolean => !ids.some((id) => id !== null && trashed.has(id));
  return {
    websites: rows.websites,
    accessLists: rows.accessLists.filter(({ targetId }) => noneTrashed(targetId)),
    pageLinks: rows.pageLinks.filter(({ pageId, channelId }) => noneTrashed(pageId, channelId)),
    channels: rows.channels.filter(({ id }) => noneTrashed(id)),
    pages: rows.pages.filter(({ id }) => noneTrashed(id)),
    serviceInstances: rows.serviceInstances.filter(({ id }) => noneTrashed(id)),
    interfaceInstances: rows.interfaceInstances.filter(({ pageId, serviceInstanceId }) =>
      noneTrashed(pageId, serviceInstanceId),
    ),
  };
}
