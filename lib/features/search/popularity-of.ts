import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { z } from 'zod';
import { errorMessage, log } from '@/lib/base/platform';
import { type DocumentPopularityProvider, loadExtension, type PopularDocument } from '@/lib/definitions/extensions';
import { withinTime } from '@/lib/features/sources';
import { searchConfigFolder } from './connectors/choose-connector';

export const PROVIDER = 'popularity.js';
export const MAX_POPULARITY = 25;

export const popularitySchema = z.number().min(1).max(MAX_POPULARITY);

/** Popularity raises a score by half at most. */
export const boostOf = (popularity: number): number => 1 + Math.log(popularity) / Math.log(MAX_POPULARITY) / 2;

export async function loadProvider(): Promise<DocumentPopularityProvider | undefined> {
  if (!existsSync(join(searchConfigFolder(), PROVIDER))) return undefined;
  return ((await loadExtension(searchConfigFolder(), PROVIDER)) ?? {}) as DocumentPopularityProvider;
}

export type PopularityOf = (document: PopularDocument, stored?: { value: number; isSet: boolean }) => Promise<number>;

/** One that was set wins over the provider's for the document, and that over the nightly run's. */
export async function openPopularity(): Promise<PopularityOf> {
  // A broken provider must not stop the index. The nightly run reports it.
  function logFailure(error: unknown): undefined {
    log().warn({ reason: errorMessage(error) }, 'The popularity provider failed');
  }
  const provider = await loadProvider().catch(logFailure);
  return async (document, { value, isSet } = { value: 1, isSet: false }) => {
    if (isSet || !provider?.getDocumentPopularity) return value;
    const ask = async (): Promise<number | undefined> => provider.getDocumentPopularity?.(document, value);
    const provided = Number(await withinTime(ask()).catch(logFailure));
    return Number.isNaN(provided) ? value : Math.min(Math.max(provided, 1), MAX_POPULARITY);
  };
}
