import type { BlockValues } from '../block-values';
import type { BlockView } from '../block-view';
import { listOf, type Markup, markup, wrapped } from '../markup';
import { picture } from '../picture';

/** It has one link, on the first of its title, its text and its picture. A theme stretches that over the card. */
function card(values: BlockValues, heading: string): Markup | undefined {
  const href = values.isCanvas ? '' : values.text('url');
  const linkedId = ['title', 'text'].find((id) => values.text(id));
  function part(tag: string, id: string): Markup | undefined {
    const className = `lum-card-${id}`;
    if (!href || id !== linkedId) return values.element(tag, id, className);
    return wrapped(tag, className, [markup`<a href="${href}">${values.text(id)}</a>`]);
  }
  const words = wrapped('div', 'lum-card-words', [part(heading, 'title'), part('p', 'text')]);
  return wrapped('div', 'lum-card', [words, picture(values, { width: 540, href: linkedId ? undefined : href })]);
}

export const cardsView: BlockView = (values, { entryHeading }) => {
  const cards = values.groups('cards').map((entry) => card(entry, entryHeading));
  return listOf('lum-cards', cards);
};
