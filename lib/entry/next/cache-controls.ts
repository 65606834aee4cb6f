import { running } from '@/lib/rendering/cache/running-cache';

/** Next remembers the lifetime of every path that it ever rendered. Our entries carry their own, so the handler has it forget. */
export async function limitCacheControls(): Promise<void> {
  const { SharedCacheControls } =
    await import('next/dist/server/lib/incremental-cache/shared-cache-controls.external.js');
  running.forgetCacheControls = () => SharedCacheControls.prototype.clear();
}
