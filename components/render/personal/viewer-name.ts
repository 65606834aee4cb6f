import { NAME_TAG } from '@/lib/base/routing';

let shownName = '';

/** In a shadow root, so that React finds the element as the server wrote it. */
function fill(element: Element): void {
  const root = element.shadowRoot ?? element.attachShadow({ mode: 'open' });
  const text = document.createElement('span');
  text.textContent = shownName;
  root.replaceChildren(text);
}

/** Also in the elements that enter the document later, as they do in a navigation. */
export function showName(name: string): void {
  shownName = name;
  for (const element of document.querySelectorAll(NAME_TAG)) fill(element);
  if (customElements.get(NAME_TAG)) return;
  customElements.define(
    NAME_TAG,
    class extends HTMLElement {
      connectedCallback(): void {
        fill(this);
      }
    },
  );
}
