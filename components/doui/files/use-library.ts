import { useEffect, useState } from 'react';
import type { FileInfo } from '@/lib/model/media';

const PAGE_SIZE = 40;
const TYPING_MS = 200;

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
  const [later, setLater] = useState<{ search: string; cursor: string }>();
  if (later && later.search !== search) setLater(undefined);
  const cursor = later?.cursor;

  useEffect(() => {
    const stop = new AbortController();
    async function load(): Promise<void> {
      const response = await fetch(cursor ? `${search}&cursor=${cursor}` : search, { signal: stop.signal });
      if (!response.ok) throw new Error(response.statusText);
      const answer = (await response.json()) as Found;
      setFound((earlier) => ({ ...answer, items: [...((cursor && earlier?.items) || []), ...answer.items] }));
      setHasFailed(false);
    }
    const timer = setTimeout(() => void load().catch(() => setHasFailed(!stop.signal.aborted)), q ? TYPING_MS : 0);
    return () => {
      clearTimeout(timer);
      stop.abort();
    };
  }, [search, cursor, q]);
  return { found, hasFailed, more: () => found?.next && setLater({ search, cursor: found.next }) };
}
