import { useRef } from 'react';
import useSWR, { type SWRResponse } from 'swr';

const WINDOW_SIZE = 200;

/** Stands for the parent of the topmost nodes. */
export const TOP = '';

export type Branches<Node> = Record<string, { items: Node[]; hasMore: boolean } | undefined>;

type Listed<Node> = Promise<{ items: Node[]; total: number }>;

/**
 * Reads the children of each parent, as many windows as `windowCounts` asks for. Opening one more reads only that one.
 * @param treeKey tells this tree from any other, and changes when `list` would answer otherwise
 */
export function useBranches<Node extends { id: string }>(
  treeKey: string,
  windowCounts: Record<string, number>,
  list: (input: { parentId?: string; limit: number; cursor: string }) => Listed<Node>,
): SWRResponse<Branches<Node>, Error> {
  const cache = useRef({ key: '', lists: new Map<string, Listed<Node>>() });
  const key = treeKey + JSON.stringify(windowCounts);

  async function readAll(): Promise<Branches<Node>> {
    const { lists } = cache.current;
    // The same key again means a refresh, so the cached windows are dropped.
    if (cache.current.key === key) lists.clear();
    cache.current.key = key;
    function readWindow(parentId: string, index: number): Listed<Node> {
      const input = { parentId: parentId || undefined, limit: WINDOW_SIZE, cursor: String(index * WINDOW_SIZE) };
      const listKey = `${treeKey} ${parentId} ${index}`;
      const listed = lists.get(listKey) ?? list(input);
      lists.set(listKey, listed);
      return listed;
    }
    const branches = Object.entries(windowCounts).map(async ([parentId, length]) => {
      const windows = await Promise.all(Array.from({ length }, (_, index) => readWindow(parentId, index)));
      const items = new Map(windows.flatMap((window) => window.items).map((item) => [item.id, item]));
      const branch = { items: [...items.values()], hasMore: (windows[0]?.total ?? 0) > length * WINDOW_SIZE };
      return [parentId, branch] as const;
    });
    return Object.fromEntries(await Promise.all(branches));
  }

  return useSWR(['tree', key], readAll, { keepPreviousData: true, dedupingInterval: 0 });
}
