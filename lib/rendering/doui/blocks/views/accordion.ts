import type { BlockValues } from '../block-values';
import type { BlockView } from '../block-view';
import { type Markup, wrapped } from '../markup';

/** It stays open where it has no title, and in the editor, where a space typed into a `<summary>` would close it. */
function section(values: BlockValues): Markup | undefined {
  const canClose = !values.isCanvas && values.text('title');
  const title = values.element(canClose ? 'summary' : 'div', 'title', 'lum-accordion-title');
  return wrapped(canClose ? 'details' : 'div', 'lum-accordion-section', [title, values.richText('html')]);
}

export const accordionView: BlockView = (values) =>
  wrapped('div', 'lum-accordion', values.groups('sections').map(section));
