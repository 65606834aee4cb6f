export async function register(): Promise<void> {
  if (process.env.NEXT_RUNTIME === 'nodejs') {
    if (process.env.NODE_ENV === 'production') await (await import('@/lib/cache')).startPageCache();
    (await import('@/lib/monitor')).finishWritesWith((await import('next/server')).after);
    await (await import('@/lib/portal')).watchDefinitions();
  }
}
