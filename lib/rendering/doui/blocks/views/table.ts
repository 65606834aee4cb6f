import { htmlToText } from '@/lib/definitions/fields';
import type { BlockView } from '../block-view';
import { attributes, markup } from '../markup';

/** A wide table scrolls in its own box, which the keyboard can reach. */
export const tableView: BlockView = (values, { source }) => {
  if (!htmlToText(values.text('html')) && !values.isCanvas) return undefined;
  const name = values.text('caption') || source.localize('STR_BLOCK_TABLE');
  const reachable = attributes(values.isCanvas ? {} : { tabindex: 0, role: 'group', 'aria-label': name });
  const table = markup`<div class="lum-table-scroll"${reachable}>${values.richText('html')}</div>`;
  return markup`<figure class="lum-table">${values.element('figcaption', 'caption')}${table}</figure>`;
};
