export { extensionContext, withinTime } from './extension-calls';
export { formatValue, isAddress } from './format-value';
export { toDateTime } from './patterns';
export { rowsLocale } from './portal-table';
export { optionsOf, readRows } from './read-rows';
export { RowWriter } from './row-writer';
export type { RowWindow, SourceContext, SourceRow, SourceRows } from './types';
