import { groupBy } from '@/lib/base/platform';
import type { Structure } from './structure';

/** The rows that only one side has. A row that was written is another object, so both its states are among them. */
function differingRows<Row>(before: Row[], after: Row[]): Row[] {
  if (before === after) return [];
  const gone = new Set(before);
  const added = after.filter((row) => !gone.delete(row));
  return [...gone, ...added];
}

/**
 * The channels whose pages may differ between two structures, in what they are, hold or inherit. Access lists and page
 * links do not count. Undefined where that could be any.
 */
export function changedChannelIds(before: Structure, after: Structure): Set<string> | undefined {
  const old = before.rows;
  const now = after.rows;
  if (differingRows(old.websites, now.websites).length > 0) return undefined;

  const instanceIds = new Set(differingRows(old.serviceInstances, now.serviceInstances).map(({ id }) => id));
  const placements = [
    ...differingRows(old.interfaceInstances, now.interfaceInstances),
    ...now.interfaceInstances.filter(({ serviceInstanceId }) => instanceIds.has(serviceInstanceId)),
  ];
  const pageIds = new Set(placements.map(({ pageId }) => pageId));
  const pages = [...differingRows(old.pages, now.pages), ...now.pages.filter(({ id }) => pageIds.has(id))];
  if (pages.some(({ isTemplate }) => isTemplate)) return undefined;

  const channelIds = new Set(differingRows(old.channels, now.channels).map(({ id }) => id));
  const subchannels = groupBy(now.channels, ({ parentId }) => parentId);
  // A set's iterator also visits what is added meanwhile.
  for (const id of channelIds) for (const child of subchannels.get(id) ?? []) channelIds.add(child.id);
  for (const { channelId } of pages) channelIds.add(channelId);
  return channelIds;
}
