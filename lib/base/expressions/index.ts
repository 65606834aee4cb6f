export { escapeScript, escapeScriptOnce, isScriptType } from './escape-script';
export type { Scope } from './evaluate';
export { beginsWithOwnName, interpolate, replaceExpressions } from './interpolate';
export { pageScope, type Insertion } from './page-scope';
