import { AsyncLocalStorage } from 'node:async_hooks';
import { processWide } from '@/lib/base/platform';

/** A page cannot choose its status in Next. The Node host lends each request a place to leave one. */
export const responseStatus = processWide('responseStatus', () => new AsyncLocalStorage<{ status?: number }>());

/** For an uncached page. False where there is no Node host to ask. */
export function answerWithStatus(status: number): boolean {
  const place = responseStatus.getStore();
  if (place) place.status = status;
  return place !== undefined;
}
