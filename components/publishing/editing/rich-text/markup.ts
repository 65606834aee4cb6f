import { generateHTML, generateJSON } from '@tiptap/core';
import { EXTENSIONS } from './schema';

/** In a document of its own, where nothing loads or runs. */
export const parseBody = (html: string): HTMLElement =>
  new DOMParser().parseFromString(`<body>${html}`, 'text/html').body;

export const unwrap = (element: Element): void => element.replaceWith(...element.childNodes);

/** The editor's HTML as a person would write it: without the paragraphs and widths that only the editor needs. */
export function tidyOutput(html: string): string {
  const body = parseBody(html);
  for (const paragraph of body.querySelectorAll(':is(li, td, th, dd, figure) > p:first-of-type:last-of-type')) {
    const siblings = [...(paragraph.parentElement?.children ?? [])];
    if (!paragraph.hasAttributes() && siblings.every((sibling) => sibling.matches('p, ul, ol, figcaption'))) {
      unwrap(paragraph);
    }
  }
  for (const table of body.querySelectorAll('table')) {
    table.querySelector(':scope > colgroup')?.remove();
    for (const name of ['width', 'min-width']) table.style.removeProperty(name);
    if (!table.getAttribute('style')) table.removeAttribute('style');
    const [firstRow] = table.rows;
    const isHeaderRow = firstRow && !firstRow.querySelector(':scope > td, :scope > [rowspan]');
    if (isHeaderRow && table.rows.length > 1) table.createTHead().append(firstRow);
  }
  while (body.lastElementChild?.matches('p:empty')) body.lastElementChild.remove();
  return body.innerHTML;
}

const SYNONYMS: Record<string, string> = { b: 'strong', i: 'em', strike: 's' };
const BLOCK =
  'div, section, article, aside, header, footer, figure, figcaption, details, summary, dl, dt, dd, ul, ol, li, blockquote, pre, table, td, th, h1, h2, h3, h4, h5, h6';

/** Each kind of element with its attributes, and for a block, what holds it. */
function inventory(body: HTMLElement): Set<string> {
  const entries = [...body.querySelectorAll<HTMLElement>('*')].flatMap((element) => {
    const tag = SYNONYMS[element.localName] ?? element.localName;
    const attributes = [...element.attributes]
      .map(({ name, value }) => `${tag} ${name}=${name === 'style' ? element.style.cssText : value}`)
      .filter((entry) => !/(span|start)=1$|(class|style)=$/.test(entry));
    const place = element.matches(BLOCK) ? element.parentElement?.closest(BLOCK)?.localName : '';
    return tag === 'p' ? attributes : [`${place} > ${tag}`, ...attributes];
  });
  return new Set(entries);
}

/** Whether the editor would give back all the text and markup that it is given. */
export function isEditable(html: string): boolean {
  const before = parseBody(html);
  const roundTripped = generateHTML(generateJSON(html, EXTENSIONS), EXTENSIONS);
  const after = parseBody(tidyOutput(roundTripped));
  const preserved = inventory(after);
  const textOf = (body: HTMLElement): string => body.textContent.replace(/\s/g, '');
  return textOf(before) === textOf(after) && [...inventory(before)].every((entry) => preserved.has(entry));
}
