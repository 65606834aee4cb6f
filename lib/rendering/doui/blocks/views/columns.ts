import type { BlockView } from '../block-view';
import { markup } from '../markup';

export const columnsView: BlockView = (values) => {
  const columns = values.entries('columns');
  if (columns.length === 0) return undefined;
  return markup`<div class="lum-columns">${columns.map((column) => column.blocks('column'))}</div>`;
};
