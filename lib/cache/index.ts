export * as cacheOperations from './cache-operations';
export { settlePageCache, startPageCache, stopPageCache } from './page-cache';
export { markStatus, withTags } from './with-tags';
export { isCurrent, notingKeptPage, pageCacheSize, shapeVersion, whenCaughtUp, type KeptPage } from './kept-pages';
export { revalidateChanges } from './revalidate-changes';
