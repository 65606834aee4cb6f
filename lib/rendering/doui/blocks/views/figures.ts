import type { BlockView } from '../block-view';
import { listOf, wrapped } from '../markup';

export const figuresView: BlockView = (values) => {
  const figures = values
    .groups('figures')
    .map((entry) => wrapped('div', 'lum-number', [entry.element('strong', 'number'), entry.element('p', 'label')]));
  return listOf('lum-numbers', figures);
};
