// A tree's item may be a link to a channel or a composed page. A visitor who is there is at that item.
import type { PageRequest } from './request';
import { trail } from './tree-menu';

interface Entry {
  id: string;
  parentId: string | null;
  link: string;
}

/** From the top down to the item that links here. If it links only to a section above, the id of what is shown comes last. */
export function linkedTrailIds(request: PageRequest, entries: Entry[]): string[] {
  const { destination } = request;
  if (!destination) return [];
  const { resourceId, page, canonical } = destination;
  const ownIds = destination.item?.id === resourceId ? [resourceId] : [resourceId, page.id];
  const linkingTo = (id: string): Entry | undefined => entries.find(({ link }) => link.toUpperCase().includes(id));
  const exact = ownIds.map(linkingTo).find(Boolean) ?? entries.find(({ link }) => link === canonical.path);
  const sections = trail(request).slice(1).toReversed();
  const ids = new Set<string>();
  let entry = exact ?? sections.map(({ id }) => linkingTo(id)).find(Boolean);
  while (entry && !ids.has(entry.id)) {
    const { id, parentId } = entry;
    ids.add(id);
    entry = entries.find((each) => each.id === parentId);
  }
  const fromTop = [...ids].reverse();
  return exact ? fromTop : [...fromTop, resourceId];
}
