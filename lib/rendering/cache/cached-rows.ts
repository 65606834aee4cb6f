import { askAllWorkers, groupBy, type Topic } from '@/lib/base/platform';
import { audienceOfKey, type CachedUrl, urlOfKey } from './cached-url';
import type { Entry, Expiry } from './page-store';
import { running } from './running-cache';

/** What one worker knows of one key. */
interface Copy {
  key: string;
  entry?: Pick<Entry<unknown>, 'state' | 'policyId' | 'bytes'> & { storedAt: number };
  expiry?: Expiry;
}

/** Its entry is the newest or, where all have expired, its expiry is the last. */
interface CachedRow extends CachedUrl, Omit<Copy, 'key'> {
  bytes?: number;
  /** Only in a row for signed-in people: how many audiences have the page. */
  audiences?: number;
}

/** Without tags, it gives all entries and those that have left lately. */
export const copiesTopic: Topic<string[] | undefined, Copy[]> = {
  name: 'cachedCopies',
  answer(tags) {
    const store = running.cache?.store;
    if (!store) return [];
    const keys = tags ? store.keysTagged(tags) : new Set([...store.keys(), ...store.expiries.keys()]);
    return [...keys].map((key) => {
      const held = store.peek(key);
      const entry = held && {
        state: held.state,
        policyId: held.policyId,
        bytes: held.bytes,
        storedAt: held.value.storedAt,
      };
      return { key, entry, expiry: store.expiries.peek(key) };
    });
  },
};

function newestOf(copies: Copy[]): Copy {
  const [newest] = copies.toSorted(
    (a, b) => (b.entry?.storedAt ?? 0) - (a.entry?.storedAt ?? 0) || (b.expiry?.at ?? 0) - (a.expiry?.at ?? 0),
  );
  return newest as Copy;
}

function rowNameOf({ key }: Copy): string {
  if (!audienceOfKey(key)) return key;
  const { host, href } = urlOfKey(key);
  return `${host} ${href}`;
}

/** One row for each page of guests, and one for all that audiences have of an address, in whichever workers. */
export async function cachedRows(tags: string[] | undefined): Promise<CachedRow[]> {
  const ofWorkers = await askAllWorkers(copiesTopic, tags);
  const byKey = groupBy(ofWorkers.flat(), ({ key }) => key);
  const byRow = groupBy([...byKey.values()].map(newestOf), rowNameOf);
  return [...byRow.values()].map((copies) => {
    const { key, entry, expiry } = newestOf(copies);
    const held = copies.filter((copy) => copy.entry);
    return {
      ...urlOfKey(key),
      entry,
      expiry,
      bytes: entry && held.reduce((sum, copy) => sum + (copy.entry?.bytes ?? 0), 0),
      audiences: audienceOfKey(key) ? new Set(held.map((copy) => audienceOfKey(copy.key))).size : undefined,
    };
  });
}
