import type { BlockView } from '../block-view';
import { wrapped } from '../markup';

export const calloutView: BlockView = (values) =>
  wrapped('div', 'lum-callout', [values.element('p', 'title', 'lum-callout-title'), values.richText('html')]);
