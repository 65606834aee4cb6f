export { buildProblem } from './build-problem';
export { GenericURLResolver, isGenericResolver, PATTERN_PROPERTY } from './generic-url-resolver';
export { loadExtension } from './load-extension';
export { normalizePath, normalizeSegment } from './normalize-path';
export type * from './types';
