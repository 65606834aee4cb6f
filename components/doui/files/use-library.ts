import { useEffect, useState } from 'react';
import type { FileInfo } from '@/lib/model/media';

const PAGE_SIZE = 40;
const DEBOUNCE_MS = 200;

interface Found {
  items: FileInfo[];
  folders: string[];
  next: string | null;
}

/** The files that a search finds. The last answer stays while the next is on its way. */
export function useLibrary(
  url: string,
  q: string,
  folder: string,
): { found?: Found; hasFailed: boolean; more: () => void } {
  const search = `${url}&${new URLSearchParams({ q, folder, limit: String(PAGE_SIZE) }).toString()}`;
  const [found, setFound] = useState<Found>();
  const [hasFailed, setHasFailed] = useState(false);
  const [nextPage, setNextPage] = useState<{ search: string; cursor: string }>();
  if (nextPage && nextPage.search !== search) setNextPage(undefined);
  const cursor = nextPage?.cursor;

  useEffect(() => {
    const controller = new AbortController();
    async function load(): Promise<void> {
      const response = await fetch(cursor ? `${search}&cursor=${cursor}` : search, { signal: controller.signal });
      if (!response.ok) throw new Error(response.statusText);
      const answer = (await response.json()) as Found;
      setFound((earlier) => {
        const earlierItems = cursor && earlier ? earlier.items : [];
        return { ...answer, items: [...earlierItems, ...answer.items] };
      });
      setHasFailed(false);
    }
    const timer = setTimeout(
      () => void load().catch(() => setHasFailed(!controller.signal.aborted)),
      q ? DEBOUNCE_MS : 0,
    );
    return () => {
      clearTimeout(timer);
      controller.abort();
    };
  }, [search, cursor, q]);

  function more(): void {
    if (found?.next) setNextPage({ search, cursor: found.next });
  }
  return { found, hasFailed, more };
}
