// Nothing tells the portal when another database changes, or what an extension's code has asked of other systems.
import { recordLifetime, recordViewerRead } from '@/lib/base/platform';
import { isTrue } from '@/lib/definitions/catalog';
import type { SourceContext } from './types';

const DEFAULT_CACHE_SECONDS = 60;

type Reader = Pick<SourceContext, 'actor' | 'properties'>;

export function recordCacheSeconds({ properties }: Reader): void {
  recordLifetime(Number(properties.cacheSeconds?.[0]) || DEFAULT_CACHE_SECONDS);
}

/** Signed-in people get such data live, unless the instance lets their audience share it. */
export function recordOutsideRead(reader: Reader): void {
  if (reader.actor.kind !== 'user') return;
  if (isTrue(reader.properties.cacheSignedIn?.[0])) recordCacheSeconds(reader);
  else recordViewerRead();
}
