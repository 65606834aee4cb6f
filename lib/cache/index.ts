export { settlePageCache, startPageCache, stopPageCache } from './page-cache';
export { markNotFound, withTags } from './with-tags';
