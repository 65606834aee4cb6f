export async function register(): Promise<void> {
  if (process.env.NEXT_RUNTIME === 'nodejs') {
    if (process.env.NODE_ENV === 'production') await (await import('@/lib/cache')).startPageCache();
    await (await import('@/lib/portal')).watchDefinitions();
  }
}
