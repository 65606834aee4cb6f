import type { BlockView } from '../block-view';
import { listOf, markup } from '../markup';
import { picture } from '../picture';

/** Each picture leads to a larger view of it. */
export const galleryView: BlockView = (values) => {
  const figures = values.groups('images').map((entry) => {
    const image = picture(entry, { width: 540, href: entry.files('image')[0]?.src });
    return image && markup`<figure class="lum-figure">${image}${entry.element('figcaption', 'caption')}</figure>`;
  });
  return listOf('lum-pictures', figures) ?? values.placeholder('images', 'lum-image-placeholder');
};
