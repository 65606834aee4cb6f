export type { Scope } from './evaluate';
export { interpolate, replaceExpressions } from './interpolate';
