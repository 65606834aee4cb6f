// The front keeps no redirects, 404s or very large pages. Next answers those from the page cache, without a render.
import { LRUCache } from 'lru-cache';
import { type CachedPage, isCurrent, type ServedPage } from '@/lib/rendering/cache';

const MAX_BYTES = 4 * 2 ** 20;
/** An estimate, without the keys. */
const BYTES_PER_ENTRY = 200;

/** Remembers which entry of the page cache answered a request, so that the next one need not wait for a turn. */
export class NextHits {
  private readonly entries = new LRUCache<string, { key: string; page: WeakRef<CachedPage> }>({
    maxSize: MAX_BYTES,
    sizeCalculation: ({ key }, frontKey) => key.length + frontKey.length + BYTES_PER_ENTRY,
  });

  note(frontKey: string, { key, page }: ServedPage): void {
    this.entries.set(frontKey, { key, page: new WeakRef(page) });
  }

  has(frontKey: string): boolean {
    const entry = this.entries.get(frontKey);
    return entry !== undefined && isCurrent(entry.key, entry.page.deref());
  }
}
