export { loadExtension } from './load-extension';
export type * from './types';
