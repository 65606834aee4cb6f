import { groupBy } from '@/lib/base/platform';
import { audienceOfKey, type CachedUrl, urlOfKey } from './cached-url';
import type { PageStore } from './page-store';
import type { CachedPage } from './running-cache';

export interface CachedRow extends CachedUrl {
  /** That of the newest entry or, where all have expired, of the last to do so. */
  key: string;
  bytes?: number;
  /** Only in a row for signed-in people: how many audiences have the page. */
  audiences?: number;
}

/** One row for each page of guests, and one for all that audiences have of an address. */
export function cachedRows(store: PageStore<CachedPage>, keys: Iterable<string>): CachedRow[] {
  const all = [...keys].map((key) => ({
    key,
    url: urlOfKey(key),
    audience: audienceOfKey(key),
    entry: store.peek(key),
    expiredAt: store.expiries.peek(key)?.at ?? 0,
  }));
  const byRow = groupBy(all, ({ key, url, audience }) => (audience ? `${url.host} ${url.href}` : key));
  return [...byRow.values()].flatMap((copies) => {
    const [newest] = copies.toSorted(
      (a, b) => (b.entry?.value.storedAt ?? 0) - (a.entry?.value.storedAt ?? 0) || b.expiredAt - a.expiredAt,
    );
    if (!newest) return [];
    const held = copies.filter(({ entry }) => entry);
    return {
      ...newest.url,
      key: newest.key,
      bytes: newest.entry && held.reduce((sum, { entry }) => sum + (entry?.bytes ?? 0), 0),
      audiences: newest.audience ? new Set(held.map(({ audience }) => audience)).size : undefined,
    };
  });
}
