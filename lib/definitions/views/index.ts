export { compileViews, isView } from './compile-views';
export { restoreLastGood, saveKeptViews } from './kept-views';
export { keepLastGood, renderOrLastGood } from './last-good';
export { type LoadedView, type LoadedViews, loadViews } from './load-views';
export { compiledViews, startPrecompiling } from './precompiled';
export type { ControlNode } from './react/context';
export type * from './react/props';
export type { IslandData, IslandScript } from './islands/types';
