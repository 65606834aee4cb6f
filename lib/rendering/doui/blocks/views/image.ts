import type { BlockView } from '../block-view';
import { markup } from '../markup';
import { picture } from '../picture';

export const imageView: BlockView = (values, { isFirst }) => {
  const image = picture(values, { width: 1280, isEager: isFirst, href: values.text('url') });
  return image && markup`<figure class="lum-figure">${image}${values.element('figcaption', 'caption')}</figure>`;
};
