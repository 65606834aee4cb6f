import { parseBody, unwrap } from './markup';

const KEPT_TAGS =
  /^(p|h[1-6]|ul|ol|li|blockquote|pre|hr|br|table|thead|tbody|tr|td|th|a|img|strong|em|b|i|u|s|sub|sup|code)$/;
const KEPT_ATTRIBUTES = /^(href|src|alt|colspan|rowspan)$/;

/** Word sends a list as paragraphs, each with its level in a style and its bullet or number as text. */
function rebuildWordLists(body: HTMLElement): void {
  let open: Element[] = [];
  for (const paragraph of body.querySelectorAll('p[style*="mso-list"]')) {
    const level = Number(/level(\d+)/.exec(paragraph.getAttribute('style') ?? '')?.[1] ?? 1);
    const bullet = [...paragraph.querySelectorAll('span')].find((span) =>
      /mso-list:\s*Ignore/i.test(span.getAttribute('style') ?? ''),
    );
    const tag = /^\s*\(?\w+[.)]/.test(bullet?.textContent ?? '') ? 'ol' : 'ul';
    bullet?.remove();
    open = paragraph.previousElementSibling === open[0] ? open.slice(0, level) : [];
    if (open[level - 1] && open[level - 1]?.localName !== tag) open.pop();
    if (open.length < level) {
      const list = body.ownerDocument.createElement(tag);
      const holder = open.at(-1)?.lastElementChild;
      if (holder) holder.append(list);
      else paragraph.before(list);
      open.push(list);
    }
    open
      .at(-1)
      ?.appendChild(body.ownerDocument.createElement('li'))
      .append(...paragraph.childNodes);
    paragraph.remove();
  }
}

/** Google Docs says with styles what HTML says with tags, and wraps everything in a <b> that is not bold. */
function tagsFromStyles(element: HTMLElement): void {
  const { fontWeight, fontStyle, textDecoration, verticalAlign } = element.style;
  const tags = [
    /bold|[6-9]00/.test(fontWeight) && !element.closest('h1, h2, h3, h4, h5, h6, th') && 'strong',
    fontStyle === 'italic' && 'em',
    textDecoration.includes('line-through') && 's',
    { super: 'sup', sub: 'sub' }[verticalAlign],
  ];
  for (const tag of element.localName === 'span' ? tags : []) {
    const inner = tag && element.ownerDocument.createElement(tag);
    if (!inner) continue;
    inner.append(...element.childNodes);
    element.replaceChildren(inner);
  }
  if (element.localName === 'b' && /normal|400/.test(fontWeight)) unwrap(element);
}

/** Keeps the structure and the emphasis of what another program has copied, and none of its fonts, colours or classes. */
export function cleanPaste(html: string): string {
  // The editor's own copies are clean, and keep their classes.
  if (html.includes('data-pm-slice')) return html;
  const body = parseBody(html);
  for (const element of body.querySelectorAll('style, script, title, meta, link, xml, svg')) element.remove();
  rebuildWordLists(body);
  for (const element of body.querySelectorAll<HTMLElement>('span, b')) tagsFromStyles(element);
  for (const element of [...body.querySelectorAll('*')].reverse()) {
    const { localName: tag } = element;
    const isLocalImage = tag === 'img' && !/^(https?:)?\//.test(element.getAttribute('src') ?? '');
    const isBlankLine =
      (tag === 'p' && !element.textContent.trim() && !element.querySelector('img')) ||
      (tag === 'br' && element.parentElement === body && body.querySelector('p'));
    // A page has one h1, its title.
    const renamed =
      tag === 'h1' ? 'h2' : tag === 'div' && !element.querySelector('p, ul, ol, table, h2, h3, h4') && 'p';
    for (const { name } of [...element.attributes]) if (!KEPT_ATTRIBUTES.test(name)) element.removeAttribute(name);
    if (isLocalImage || isBlankLine) element.remove();
    else if (renamed)
      element.replaceWith(Object.assign(body.ownerDocument.createElement(renamed), { innerHTML: element.innerHTML }));
    else if (!KEPT_TAGS.test(tag) || (tag === 'a' && !element.hasAttribute('href'))) unwrap(element);
  }
  return body.innerHTML.replace(/<!--.*?-->/gs, '');
}
