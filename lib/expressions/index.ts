export type { Scope } from './evaluate';
export { interpolate } from './interpolate';
