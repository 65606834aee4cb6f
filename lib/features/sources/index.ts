export { extensionContext, withinTime } from './extension-calls';
export { formatValue, isAddress } from './format-value';
export { toDateTime } from './patterns';
export { rowsLocale } from './portal-table';
export { optionsOf, readRows, stateOptions } from './read-rows';
export { RowWriter } from './row-writer';
export { originalOf, WRITABLE_META_DATA } from './write-item';
export type { RowWindow, SourceContext, SourceRow, SourceRows } from './types';
