import { hasPortal } from '@/lib/base/platform/portal';

export async function register(): Promise<void> {
  // The Node host has opened the portal, and starts the runtime itself. This would load one more copy of all `lib`.
  if (process.env.NEXT_RUNTIME === 'nodejs' && !hasPortal()) {
    const { startRuntime } = await import('@/lib/entry/api');
    await startRuntime();
  }
}
