export * as cacheOperations from './cache-operations';
export { settlePageCache, startPageCache, stopPageCache } from './page-cache';
export { markStatus, withTags } from './with-tags';
