import { z } from 'zod';
import { type Db, readState } from '@/lib/base/platform';

export const SETTINGS_KEY = 'cacheSettings';

export const policySchema = z.strictObject({
  isWarmed: z.boolean().describe('Its pages are rendered again as they expire, and not at their next visit'),
  servesStale: z.boolean().describe('An expired page is served until it has been rendered again'),
  concurrency: z.int().min(1).max(32).describe('How many of its pages are rendered at once in the background'),
  timeoutSeconds: z.int().min(1).max(600).describe('When such a render is given up'),
});

export type CachePolicy = z.infer<typeof policySchema>;

export interface CacheSettings {
  /** 0 for none. */
  expirationLimit: number;
  policies: { default: CachePolicy; [id: string]: CachePolicy };
}

export const DEFAULT_SETTINGS: CacheSettings = {
  expirationLimit: 0,
  policies: { default: { isWarmed: false, servesStale: false, concurrency: 2, timeoutSeconds: 30 } },
};

export async function readCacheSettings(db: Db): Promise<CacheSettings> {
  const json = await readState(db, SETTINGS_KEY);
  const stored = JSON.parse(json ?? '{}') as Partial<CacheSettings>;
  return { ...DEFAULT_SETTINGS, ...stored };
}
