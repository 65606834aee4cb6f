import { type DragAndDropHooks, type ItemDropTarget, useDragAndDrop } from 'react-aria-components';
import { call, callAsUndo } from '@/components/kit/calls';
import type { OptionalAction } from '@/components/kit/menu';
import { runAction } from '@/components/kit/toasts';
import { type Branches, TOP } from '@/components/kit/use-branches';
import { useTranslate } from '@/components/ui/language';
import type { OpenTree, Page } from './open-tree';

interface Place {
  parentId: string | null;
  beforeId?: string;
}

/** Moving by dragging, and one step at a time from a row's menu. */
export function usePageMoves(
  tree: OpenTree,
  branches: Branches<Page>,
  reveal: (parentId: string) => void,
): { dragAndDropHooks: DragAndDropHooks; stepsOf: (page: Page) => OptionalAction[] } {
  const t = useTranslate();
  const rows = new Map<unknown, { page: Page; index: number; parentId: string }>();
  for (const [parentId, branch] of Object.entries(branches)) {
    for (const [index, page] of branch?.items.entries() ?? []) rows.set(page.id, { page, index, parentId });
  }

  function neighbour(page: Page, steps: number): Page | undefined {
    const row = rows.get(page.id);
    return row && branches[row.parentId]?.items[row.index + steps];
  }

  /** Undefined beside the top of a branch that someone is confined to, and where the next sibling is not read yet. */
  function placeBeside(page: Page | undefined, side: 'before' | 'after'): Place | undefined {
    const row = rows.get(page?.id);
    if (!page || !row || (tree.isConfined && row.parentId === TOP)) return undefined;
    const next = side === 'before' ? page : neighbour(page, 1);
    if (!next && branches[row.parentId]?.hasMore) return undefined;
    return { parentId: page.parentId, beforeId: next?.id };
  }

  function move(page: Page, place: Place): void {
    const { id } = page;
    if (place.beforeId === id) return;
    const formerPlace = { parentId: page.parentId, beforeId: neighbour(page, 1)?.id };
    const moving = call('moveTreePage', { id, ...place, place: page.place });
    async function undo(): Promise<void> {
      const moved = await moving;
      await callAsUndo('moveTreePage', { id, ...formerPlace, place: moved.place });
    }
    if (place.parentId) reveal(place.parentId);
    runAction(moving, t('"{0}" was moved.', page.title), undo);
  }

  function placeAt({ key, dropPosition }: ItemDropTarget): Place | undefined {
    const target = rows.get(key)?.page;
    return dropPosition === 'on' ? target && { parentId: target.id } : placeBeside(target, dropPosition);
  }

  const { dragAndDropHooks } = useDragAndDrop({
    getItems: (keys) => [...keys].map((id) => ({ 'text/plain': rows.get(id)?.page.title ?? '' })),
    getAllowedDropOperations: () => ['move'],
    getDropOperation: (target) => (target.type === 'item' && placeAt(target) ? 'move' : 'cancel'),
    onMove({ keys: [id], target }) {
      const page = rows.get(id)?.page;
      const place = placeAt(target);
      if (page && place) move(page, place);
    },
  });

  function stepsOf(page: Page): OptionalAction[] {
    const step = (label: string, place: Place | undefined): OptionalAction =>
      place && { label, run: () => move(page, place) };
    const previous = neighbour(page, -1);
    const parent = rows.get(page.parentId)?.page;
    return [
      step(t('Move up'), placeBeside(previous, 'before')),
      step(t('Move down'), placeBeside(neighbour(page, 1), 'after')),
      previous && step(t('Move into “{0}”', previous.title), { parentId: previous.id }),
      parent && step(t('Move out of “{0}”', parent.title), placeBeside(parent, 'after')),
    ];
  }
  return { dragAndDropHooks, stepsOf };
}
