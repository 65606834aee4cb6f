import { useRef } from 'react';
import { type DragAndDropHooks, type ItemDropTarget, useDragAndDrop } from 'react-aria-components';
import { call, callAsUndo } from '@/components/kit/calls';
import type { OptionalAction } from '@/components/kit/menu';
import { isChannel } from '@/components/kit/names';
import { runAction } from '@/components/kit/toasts';
import type { Branches } from '@/components/kit/use-branches';
import { useTranslate } from '@/components/ui/language';
import type { TreeNode } from './tree-node';

interface Place {
  parentId: string;
  beforeId?: string;
}

/** Templates and service instances have no place in the order. */
const isOrdered = ({ kind }: TreeNode): boolean => kind !== 'template' && kind !== 'serviceInstance';

/** Moving by dragging, and one step at a time from a row's menu. */
export function useTreeMoves(branches: Branches<TreeNode>): {
  dragAndDropHooks: DragAndDropHooks;
  stepsOf: (node: TreeNode) => OptionalAction[];
} {
  const t = useTranslate();
  const draggedId = useRef<unknown>(undefined);
  const nodes = new Map<unknown, TreeNode>(
    Object.values(branches).flatMap((branch) => branch?.items.map((node) => [node.id, node] as const) ?? []),
  );
  const siblingsOf = ({ parentId }: TreeNode): TreeNode[] => branches[parentId ?? '']?.items.filter(isOrdered) ?? [];
  const neighbour = (node: TreeNode, steps: number): TreeNode | undefined =>
    isOrdered(node) ? siblingsOf(node)[siblingsOf(node).indexOf(node) + steps] : undefined;

  function move(node: TreeNode, place: Place): void {
    const { id, parentId } = node;
    if (!parentId || place.beforeId === id) return;
    const formerPlace = { id, parentId, fromId: place.parentId, beforeId: neighbour(node, 1)?.id };
    const undo = (): Promise<unknown> => callAsUndo('moveNode', formerPlace);
    runAction(call('moveNode', { id, ...place, fromId: parentId }), t('"{0}" was moved.', node.name), undo);
  }

  function placeAt({ key, dropPosition }: ItemDropTarget): Place | undefined {
    const target = nodes.get(key);
    if (dropPosition === 'on') return target && isChannel(target) ? { parentId: target.id } : undefined;
    if (!target?.parentId || !nodes.has(target.parentId)) return undefined;
    const next = dropPosition === 'before' ? neighbour(target, 0) : neighbour(target, 1);
    return { parentId: target.parentId, beforeId: next?.id };
  }

  const { dragAndDropHooks } = useDragAndDrop({
    getItems: (keys) => [...keys].map((id) => ({ 'text/plain': nodes.get(id)?.name ?? '' })),
    getAllowedDropOperations: () => ['move'],
    onDragStart: ({ keys }) => {
      const [id] = keys;
      draggedId.current = id;
    },
    getDropOperation: (target) => {
      const isMovable = nodes.get(draggedId.current)?.parentId;
      return isMovable && target.type === 'item' && placeAt(target) ? 'move' : 'cancel';
    },
    onMove({ keys: [id], target }) {
      const node = nodes.get(id);
      const place = placeAt(target);
      if (node && place) move(node, place);
    },
  });

  function stepsOf(node: TreeNode): OptionalAction[] {
    const { parentId } = node;
    const moveBefore = (steps: number) => (): void =>
      move(node, { parentId: parentId ?? '', beforeId: neighbour(node, steps)?.id });
    return [
      neighbour(node, -1) && { label: t('Move up'), run: moveBefore(-1) },
      neighbour(node, 1) && { label: t('Move down'), run: moveBefore(2) },
    ];
  }
  return { dragAndDropHooks, stepsOf };
}
