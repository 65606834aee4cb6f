import { parseBody, unwrap } from './markup';
import { rebuildLists } from './paste-lists';

const ALLOWED_TAGS =
  /^(p|h[1-6]|ul|ol|li|blockquote|pre|hr|br|table|thead|tbody|tr|td|th|a|img|strong|em|b|i|u|s|sub|sup|code)$/;
const ALLOWED_ATTRIBUTES = /^(href|src|alt|colspan|rowspan)$/;
const LIST_ATTRIBUTES = /^(start|type|reversed)$/;
/** The last are Word Online's mark at a paragraph's end, and Word's comments and tracked deletions. */
const UNWANTED = 'style, script, title, meta, link, xml, svg, .EOP, .MsoCommentReference, .MsoCommentText, .msoDel';

/** Google Docs says with styles what HTML says with tags, and wraps everything in a <b> that is not bold. */
function convertStylesToTags(element: HTMLElement): void {
  const { fontWeight, fontStyle, textDecoration, verticalAlign } = element.style;
  const tags = [
    /bold|[6-9]00/.test(fontWeight) && !element.closest('h1, h2, h3, h4, h5, h6, th, [role=heading]') && 'strong',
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
  if (element.matches('h1, p.MsoTitle')) return 'h2';
  // Word Online's headings are paragraphs.
  if (element.matches('p[role=heading]')) {
    return `h${/^[2-6]$/.exec(element.getAttribute('aria-level') ?? '')?.[0] ?? 2}`;
  }
  if (
    element.localName === 'div' &&
    !element.querySelector('p, ul, ol, table, h2, h3, h4, h5, h6, pre, [data-block]:empty')
  ) {
    return 'p';
  }
  return undefined;
}

function cleanElement(element: Element, body: HTMLElement): void {
  if (element.matches('div[data-block]:empty')) return;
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

  const allowedAttributes = tag === 'ol' ? LIST_ATTRIBUTES : ALLOWED_ATTRIBUTES;
  for (const { name } of [...element.attributes]) if (!allowedAttributes.test(name)) element.removeAttribute(name);
  const isAnchorOnly = tag === 'a' && !element.hasAttribute('href');
  if (!ALLOWED_TAGS.test(tag) || isAnchorOnly) unwrap(element);
}

/** Keeps the structure and the emphasis of what another program has copied, and none of its fonts, colours or classes. */
export function cleanPaste(html: string): string {
  // The editor's own copies are clean, and keep their classes.
  if (html.includes('data-pm-slice')) return html;
  const body = parseBody(html);
  for (const element of body.querySelectorAll(UNWANTED)) element.remove();
  rebuildLists(body);
  for (const element of body.querySelectorAll<HTMLElement>('span, b')) convertStylesToTags(element);
  // In reverse, so that children are cleaned before their parents.
  for (const element of [...body.querySelectorAll('*')].reverse()) cleanElement(element, body);
  return body.innerHTML.replace(/<!--.*?-->/gs, '');
}
