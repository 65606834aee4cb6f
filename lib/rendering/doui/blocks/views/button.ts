import type { BlockView } from '../block-view';
import { attributes, markup } from '../markup';

export const buttonView: BlockView = (values) => {
  const href = values.text('url') || undefined;
  if (!href && !values.isCanvas) return undefined;
  return markup`<a class="lum-link-button"${attributes({ href })}>${values.element('span', 'label')}</a>`;
};
