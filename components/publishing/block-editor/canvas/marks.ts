// The canvas is another window's document, so `instanceof` tells nothing about its nodes.
import { BLOCK_FIELD_MARK, BLOCK_LIST_MARK, BLOCK_MARK } from '@/lib/base/routing';

/** On an element that is typed into, with the kind of its text. */
export const TYPED_MARK = 'data-lum-typed';
export const SELECTED_MARK = 'data-lum-selected';
export const PROBLEM_MARK = 'data-lum-problem';
/** What an empty element says. */
export const PROMPT_MARK = 'data-lum-prompt';
/** What a block still lacks. */
export const NOTE_MARK = 'data-lum-note';

export const BOX = `[${BLOCK_MARK}]`;
export const FIELD = `[${BLOCK_FIELD_MARK}]`;
export const LIST = `[${BLOCK_LIST_MARK}]`;
export const TYPED = `[${TYPED_MARK}]`;

export function closest(target: EventTarget | null | undefined, selector: string): HTMLElement | undefined {
  const node = target as Node | null | undefined;
  const element = node?.nodeType === Node.ELEMENT_NODE ? (node as Element) : node?.parentElement;
  return element?.closest<HTMLElement>(selector) ?? undefined;
}

export const idOf = (target?: EventTarget | null): string | undefined =>
  closest(target, BOX)?.getAttribute(BLOCK_MARK) ?? undefined;

export const pathOf = (element: Element): string =>
  element.getAttribute(BLOCK_FIELD_MARK) ?? element.getAttribute(BLOCK_LIST_MARK) ?? '';

/** Without those of the blocks inside it. */
export function ownElements(box: Element, selector: string): HTMLElement[] {
  return [...box.querySelectorAll<HTMLElement>(selector)].filter((element) => element.closest(BOX) === box);
}

export function setMark(element: Element, name: string, value: string | undefined): void {
  if (value === undefined) element.removeAttribute(name);
  else if (element.getAttribute(name) !== value) element.setAttribute(name, value);
}

export function retag(element: HTMLElement, tag: string): HTMLElement {
  const other = element.ownerDocument.createElement(tag);
  for (const { name, value } of element.attributes) other.setAttribute(name, value);
  other.append(...element.childNodes);
  element.replaceWith(other);
  return other;
}

export const isRich = (element: Element): boolean => element.getAttribute(TYPED_MARK) === 'markup';

/** A heading or a caption keeps its role, so the text box goes inside it. */
function textBoxIn(element: HTMLElement): HTMLElement {
  if (element.matches('div, p, span, strong')) return element;
  const inner = element.ownerDocument.createElement('span');
  inner.style.display = 'block';
  inner.append(...element.childNodes);
  element.append(inner);
  setMark(inner, BLOCK_FIELD_MARK, element.getAttribute(BLOCK_FIELD_MARK) ?? undefined);
  element.removeAttribute(BLOCK_FIELD_MARK);
  return inner;
}

/** Returns the element that is typed into. */
export function makeTyped(marked: HTMLElement, kind: string, label: string, prompt = label): HTMLElement {
  const element = kind === 'markup' ? marked : textBoxIn(marked);
  element.setAttribute(TYPED_MARK, kind);
  element.setAttribute(PROMPT_MARK, prompt);
  element.setAttribute('aria-label', label);
  element.setAttribute('role', 'textbox');
  element.setAttribute('aria-multiline', String(kind !== 'line'));
  // Rich text gets its editor only with the focus.
  if (kind === 'markup') element.tabIndex = 0;
  else element.contentEditable = 'plaintext-only';
  return element;
}
