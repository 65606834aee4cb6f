// What both connectors rank and count by.

/** Lucene's defaults for BM25. */
export const K1 = 1.2;
export const B = 0.75;

/** More than any difference in BM25, so that having all the words, or having them in the title, comes first. */
export const TIER = 1e6;

export const FACET_SIZE = 20;

const LUCENE_FREE_VALUES = 24;
const SIGNIFICANT_BITS = 4;

/**
 * Lucene keeps a document's length in one byte: exactly up to 24, and of the excess only the four highest bits.
 * Rounding alike gives the same order.
 */
export function roundedLength(length: number): number {
  const excess = length - LUCENE_FREE_VALUES;
  const droppedBits = 32 - Math.clz32(excess) - SIGNIFICANT_BITS;
  if (excess <= 0 || droppedBits <= 0) return length;
  return LUCENE_FREE_VALUES + ((excess >> droppedBits) << droppedBits);
}
