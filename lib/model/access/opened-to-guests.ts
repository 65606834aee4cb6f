import { GUEST } from '@/lib/base/platform';
import type { Structure } from '@/lib/model/structure';
import { can } from './policy';

/** What guests could not see before a change of the structure, and can after it. Of a subtree, only its top. */
export function openedToGuests(
  before: Structure,
  after: Structure,
): (ReturnType<Structure['node']> & { id: string })[] {
  const isOpen = (structure: Structure, id: string): boolean => can({ actor: GUEST, structure }, 'VIEW', id);
  const { channels, pages, serviceInstances } = after.rows;
  const ids = [...channels, ...pages, ...serviceInstances].map(({ id }) => id);
  const opened = new Set(ids.filter((id) => before.has(id) && !isOpen(before, id) && isOpen(after, id)));
  return [...opened].map((id) => ({ ...after.node(id), id })).filter(({ parentId }) => !opened.has(parentId ?? ''));
}
