import type { AsyncLocalStorage } from 'node:async_hooks';
import { portal } from '@/lib/base/platform';

declare module '@/lib/base/platform/portal' {
  interface Portal {
    /** A page cannot choose its status in Next. The Node host lends each request a place to leave one. */
    responseStatus: AsyncLocalStorage<{ status?: number }>;
  }
}

/** For an uncached page. False where there is no Node host to ask. */
export function answerWithStatus(status: number): boolean {
  const place = portal().responseStatus.getStore();
  if (place) place.status = status;
  return place !== undefined;
}
