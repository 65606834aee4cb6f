import type { BlockValues } from '../block-values';
import { attributes, type Markup, markup } from '../markup';

/** The fields `label` and `url`. */
export function linkButton(values: BlockValues): Markup | undefined {
  const href = values.text('url') || undefined;
  if (!href && !values.isCanvas) return undefined;
  return markup`<a class="lum-link-button"${attributes({ href })}>${values.element('span', 'label')}</a>`;
}
