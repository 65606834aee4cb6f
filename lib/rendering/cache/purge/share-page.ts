// What a guest's cached page tells other caches about itself.
import type { OutgoingHttpHeaders, ServerResponse } from 'node:http';
import { type CachedPage, FIRST_VISIT_TAG, running, type ServedPage } from '../running-cache';
import { keysToAttach } from './surrogate-keys';

const KEY_HEADER = 'surrogate-key';

/** Browsers ask each time, since nothing could expire a page there. */
const REVALIDATED = 'public, max-age=0, must-revalidate';

/** It bounds the harm of a purge that was accepted and had no effect. */
const LONGEST_SECONDS = 86_400;

export const hasCachesInFront = (): boolean => !!running.cache?.purgeQueues.length;

function remainingSeconds({ storedAt, lifetimeSeconds = Infinity }: CachedPage): number {
  const ageSeconds = (Date.now() - storedAt) / 1000;
  return Math.min(LONGEST_SECONDS, Math.floor(lifetimeSeconds - ageSeconds));
}

/** Undefined unless every change that makes the page wrong is still to be purged by this process. */
function shareableTagsOf({ key, page }: ServedPage): string[] | undefined {
  const { cache } = running;
  if (!hasCachesInFront() || !cache?.follower.isCurrent) return undefined;
  const entry = cache.store.peek(key);
  if (entry?.value !== page || entry.state || !entry.isPage) return undefined;
  return entry.tags.includes(FIRST_VISIT_TAG) ? undefined : entry.tags;
}

/** Call it as the head is written: an answer that a change has overtaken since its render must not be kept. */
export function setSharingHeaders(response: ServerResponse, served: ServedPage | undefined): void {
  const tags = served && shareableTagsOf(served);
  const seconds = served ? remainingSeconds(served.page) : 0;
  if (!tags || seconds <= 0 || response.hasHeader('set-cookie')) {
    response.setHeader('cache-control', REVALIDATED);
    return;
  }
  response.setHeader('cache-control', `${REVALIDATED}, s-maxage=${seconds}`);
  response.setHeader(KEY_HEADER, keysToAttach(tags).join(' '));
}

/** For a response that is stored. With caches in front, each answer from it gets these headers anew. */
export function withoutSharingHeaders(headers: OutgoingHttpHeaders): OutgoingHttpHeaders {
  if (!hasCachesInFront()) return headers;
  const lasting = Object.entries(headers).filter(([name]) => name !== 'cache-control' && name !== KEY_HEADER);
  return Object.fromEntries(lasting);
}
