import type { BlockView } from '../block-view';
import { markup } from '../markup';

export const quoteView: BlockView = (values) => {
  const words = values.element('p', 'text');
  const source = values.element('figcaption', 'source');
  return words && markup`<figure class="lum-quote"><blockquote>${words}</blockquote>${source}</figure>`;
};
