import { BLOCK_LIST_MARK, CANVAS_PLACE } from '@/lib/base/routing';
import { closest } from './marks';

function elementsShowing(page: Document, text: string): HTMLElement[] {
  const elements = [...page.body.querySelectorAll<HTMLElement>(':not(script, :has(*))')];
  return elements.filter((element) => element.textContent.includes(text));
}

/** React keeps the original, and so never meets what the editor does to the copy. */
function replaceWithEmpty(original: HTMLElement): HTMLElement {
  const copy = original.cloneNode(false) as HTMLElement;
  original.replaceWith(copy);
  return copy;
}

function takeList(page: Document): HTMLElement {
  const [place] = elementsShowing(page, CANVAS_PLACE.blocks);
  const block = closest(place, '.lum-block');
  if (block?.parentElement?.matches('.lum-blocks')) return replaceWithEmpty(block.parentElement);
  const list = page.createElement('div');
  list.className = 'lum-blocks';
  if (block) block.replaceWith(list);
  else (page.querySelector('.lum-details') ?? page.querySelector('main') ?? page.body).append(list);
  return list;
}

function takeTitle(page: Document, list: HTMLElement): HTMLElement {
  const places = elementsShowing(page, CANVAS_PLACE.title);
  const place = places.find((element) => element.closest('h1')) ?? places.at(-1);
  if (place) return replaceWithEmpty(place);
  const heading = page.createElement('h1');
  heading.className = 'lum-title';
  list.before(heading);
  return heading;
}

/** The elements of the page for the item's blocks and its title, emptied. Where the page has none, they are added. */
export function takeOver(page: Document, hasTitle: boolean): { list: HTMLElement; title?: HTMLElement } {
  const list = takeList(page);
  list.setAttribute(BLOCK_LIST_MARK, '');
  return { list, title: hasTitle ? takeTitle(page, list) : undefined };
}
