export { extensionContext, withinTime } from './extension-calls';
export { rowsLocale } from './portal-table';
export { optionsOf, stateOptions } from './field-options';
export { readRows } from './read-rows';
export { RowWriter } from './row-writer';
export { originalOf, WRITABLE_META_DATA } from './write-item';
export type { RowWindow, SourceContext, SourceRow, SourceRows } from './types';
