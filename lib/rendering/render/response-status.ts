import type { AsyncLocalStorage } from 'node:async_hooks';
import { portal } from '@/lib/base/platform';

declare module '@/lib/base/platform/portal' {
  interface Portal {
    /** A page cannot choose its status in Next. The Node host gives each request a slot to put one in. */
    responseStatus: AsyncLocalStorage<{ status?: number }>;
  }
}

/** For an uncached page. False where there is no Node host to ask. */
export function answerWithStatus(status: number): boolean {
  const slot = portal().responseStatus.getStore();
  if (slot) slot.status = status;
  return slot !== undefined;
}
