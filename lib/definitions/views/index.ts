export { type CompiledViews, compileViews, isView } from './compile-views';
export { type LoadedView, type LoadedViews, loadViews } from './load-views';
export type { ControlNode, ViewEnvironment } from './react/context';
export type * from './react/props';
export type { IslandData, IslandScript } from './islands/types';
