import { useRef } from 'react';
import useSWR, { type SWRResponse } from 'swr';
import { call, type Item, type Output } from '@/components/kit/calls';

const PAGE_SIZE = 200;

/** Stands for the parent of the topmost nodes. */
export const TOP = '';

export type TreeNode = Item<'listTree'>;
export type Branches = Record<string, { items: TreeNode[]; hasMore: boolean } | undefined>;

/** Reads the children of each parent, as many pages as `pageCounts` asks for. Opening one more reads only that one. */
export function useBranches(pageCounts: Record<string, number>): SWRResponse<Branches, Error> {
  const cache = useRef({ key: '', lists: new Map<string, Promise<Output<'listTree'>>>() });
  const key = JSON.stringify(pageCounts);

  async function readAll(): Promise<Branches> {
    const { lists } = cache.current;
    // The same key again means a refresh, so the cached pages are dropped.
    if (cache.current.key === key) lists.clear();
    cache.current.key = key;
    function readPage(parentId: string, index: number): Promise<Output<'listTree'>> {
      const input = { parentId: parentId || undefined, limit: PAGE_SIZE, cursor: String(index * PAGE_SIZE) };
      const list = lists.get(parentId + index) ?? call('listTree', input);
      lists.set(parentId + index, list);
      return list;
    }
    const branches = Object.entries(pageCounts).map(async ([parentId, length]) => {
      const pages = await Promise.all(Array.from({ length }, (_, index) => readPage(parentId, index)));
      const items = new Map(pages.flatMap((page) => page.items).map((item) => [item.id, item]));
      const branch = { items: [...items.values()], hasMore: (pages[0]?.total ?? 0) > length * PAGE_SIZE };
      return [parentId, branch] as const;
    });
    return Object.fromEntries(await Promise.all(branches));
  }

  return useSWR(['tree', key], readAll, { keepPreviousData: true, dedupingInterval: 0 });
}
