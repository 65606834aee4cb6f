import type { BlockValues } from '../block-values';
import type { BlockView } from '../block-view';
import { type Markup, markup, wrapped } from '../markup';
import { picture } from '../picture';
import { linkButton } from './button';

function heading(values: BlockValues, pageTitle?: string): Markup | undefined {
  if (pageTitle === undefined) return values.element('h2', 'title', 'lum-hero-title');
  return markup`<h1 class="lum-hero-title"${values.mark('title')}>${values.text('title') || pageTitle}</h1>`;
}

export const heroView: BlockView = (values, { isFirst, pageTitle }) => {
  const words = wrapped('div', 'lum-hero-words', [
    heading(values, pageTitle),
    values.element('p', 'text', 'lum-hero-text'),
    wrapped('div', 'lum-hero-buttons', values.groups('buttons').map(linkButton)),
  ]);
  return wrapped('div', 'lum-hero', [words, picture(values, { isEager: isFirst })]);
};
