export async function register(): Promise<void> {
  if (process.env.NEXT_RUNTIME === 'nodejs' && process.env.NODE_ENV === 'production') {
    const { startPageCache } = await import('@/lib/cache');
    await startPageCache();
  }
}
