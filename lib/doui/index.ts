export { renderInterface } from './render-interface';
export { sourceOfItem } from './source-of-item';
export type * from './types';
