import { parseBody, unwrap } from './markup';

const ALLOWED_TAGS =
  /^(p|h[1-6]|ul|ol|li|blockquote|pre|hr|br|table|thead|tbody|tr|td|th|a|img|strong|em|b|i|u|s|sub|sup|code)$/;
const ALLOWED_ATTRIBUTES = /^(href|src|alt|colspan|rowspan)$/;

/** Word sends a list as paragraphs, each with its level in a style and its bullet or number as text. */
function rebuildWordLists(body: HTMLElement): void {
  // The lists that the next item may join, from the outermost inwards.
  let openLists: Element[] = [];
  for (const paragraph of body.querySelectorAll('p[style*="mso-list"]')) {
    const level = Number(/level(\d+)/.exec(paragraph.getAttribute('style') ?? '')?.[1] ?? 1);
    const bullet = [...paragraph.querySelectorAll('span')].find((span) =>
      /mso-list:\s*Ignore/i.test(span.getAttribute('style') ?? ''),
    );
    const tag = /^\s*\(?\w+[.)]/.test(bullet?.textContent ?? '') ? 'ol' : 'ul';
    bullet?.remove();
    const continuesList = paragraph.previousElementSibling === openLists[0];
    openLists = continuesList ? openLists.slice(0, level) : [];
    if (openLists[level - 1] && openLists[level - 1]?.localName !== tag) openLists.pop();
    if (openLists.length < level) {
      const list = body.ownerDocument.createElement(tag);
      const parentItem = openLists.at(-1)?.lastElementChild;
      if (parentItem) parentItem.append(list);
      else paragraph.before(list);
      openLists.push(list);
    }
    const item = openLists.at(-1)?.appendChild(body.ownerDocument.createElement('li'));
    item?.append(...paragraph.childNodes);
    paragraph.remove();
  }
}

/** Google Docs says with styles what HTML says with tags, and wraps everything in a <b> that is not bold. */
function convertStylesToTags(element: HTMLElement): void {
  const { fontWeight, fontStyle, textDecoration, verticalAlign } = element.style;
  const tags = [
    /bold|[6-9]00/.test(fontWeight) && !element.closest('h1, h2, h3, h4, h5, h6, th') && 'strong',
    fontStyle === 'italic' && 'em',
    textDecoration.includes('line-through') && 's',
    { super: 'sup', sub: 'sub' }[verticalAlign],
  ];
  for (const tag of element.localName === 'span' ? tags : []) {
    if (!tag) continue;
    const inner = element.ownerDocument.createElement(tag);
    inner.append(...element.childNodes);
    element.replaceChildren(inner);
  }
  if (element.localName === 'b' && /normal|400/.test(fontWeight)) unwrap(element);
}

function isBlankLine(element: Element, body: HTMLElement): boolean {
  if (element.localName === 'p') return !element.textContent.trim() && !element.querySelector('img');
  return element.localName === 'br' && element.parentElement === body && body.querySelector('p') !== null;
}

function replacementTag(element: Element): string | undefined {
  // A page has one h1, its title.
  if (element.localName === 'h1') return 'h2';
  if (element.localName === 'div' && !element.querySelector('p, ul, ol, table, h2, h3, h4')) return 'p';
  return undefined;
}

function cleanElement(element: Element, body: HTMLElement): void {
  const tag = element.localName;
  const isLocalImage = tag === 'img' && !/^(https?:)?\//.test(element.getAttribute('src') ?? '');
  if (isLocalImage || isBlankLine(element, body)) {
    element.remove();
    return;
  }

  const newTag = replacementTag(element);
  if (newTag) {
    const replacement = body.ownerDocument.createElement(newTag);
    replacement.innerHTML = element.innerHTML;
    element.replaceWith(replacement);
    return;
  }

  for (const { name } of [...element.attributes]) if (!ALLOWED_ATTRIBUTES.test(name)) element.removeAttribute(name);
  const isAnchorOnly = tag === 'a' && !element.hasAttribute('href');
  if (!ALLOWED_TAGS.test(tag) || isAnchorOnly) unwrap(element);
}

/** Keeps the structure and the emphasis of what another program has copied, and none of its fonts, colours or classes. */
export function cleanPaste(html: string): string {
  // The editor's own copies are clean, and keep their classes.
  if (html.includes('data-pm-slice')) return html;
  const body = parseBody(html);
  for (const element of body.querySelectorAll('style, script, title, meta, link, xml, svg')) element.remove();
  rebuildWordLists(body);
  for (const element of body.querySelectorAll<HTMLElement>('span, b')) convertStylesToTags(element);
  // In reverse, so that children are cleaned before their parents.
  for (const element of [...body.querySelectorAll('*')].reverse()) cleanElement(element, body);
  return body.innerHTML.replace(/<!--.*?-->/gs, '');
}
