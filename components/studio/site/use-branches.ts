import { useRef } from 'react';
import useSWR, { type SWRResponse } from 'swr';
import { call, type Item, type Output } from '@/components/kit/calls';

const WINDOW = 200;

/** Stands for the parent of the topmost nodes. */
export const TOP = '';

export type TreeNode = Item<'listTree'>;
export type Branches = Record<string, { items: TreeNode[]; hasMore: boolean } | undefined>;

/** The children of these parents, as many windows of each as are asked for. Opening one more reads only that one. */
export function useBranches(windows: Record<string, number>): SWRResponse<Branches, Error> {
  const read = useRef({ key: '', lists: new Map<string, Promise<Output<'listTree'>>>() });
  const key = JSON.stringify(windows);

  async function readAll(): Promise<Branches> {
    const { lists } = read.current;
    // Asked for the same again, it is meant to read afresh.
    if (read.current.key === key) lists.clear();
    read.current.key = key;
    function readWindow(parentId: string, index: number): Promise<Output<'listTree'>> {
      const input = { parentId: parentId || undefined, limit: WINDOW, cursor: String(index * WINDOW) };
      const list = lists.get(parentId + index) ?? call('listTree', input);
      lists.set(parentId + index, list);
      return list;
    }
    const branches = Object.entries(windows).map(async ([parentId, length]) => {
      const parts = await Promise.all(Array.from({ length }, (_, index) => readWindow(parentId, index)));
      const items = new Map(parts.flatMap((part) => part.items).map((item) => [item.id, item]));
      const branch = { items: [...items.values()], hasMore: (parts[0]?.total ?? 0) > length * WINDOW };
      return [parentId, branch] as const;
    });
    return Object.fromEntries(await Promise.all(branches));
  }

  return useSWR(['tree', key], readAll, { keepPreviousData: true, dedupingInterval: 0 });
}
