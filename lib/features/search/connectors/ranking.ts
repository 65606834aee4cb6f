// What both connectors rank and count by.

/** Lucene's defaults for BM25. */
export const K1 = 1.2;
export const B = 0.75;

/** More than any difference in BM25, so that having all the words, or having them in the title, comes first. */
export const TIER = 1e6;

export const FACET_SIZE = 20;

/** Lucene keeps a document's length in one byte. Rounding alike gives the same order. */
export function roundedLength(length: number): number {
  const over = length - 24;
  const shift = 28 - Math.clz32(over);
  return over > 0 && shift > 0 ? 24 + ((over >> shift) << shift) : length;
}
