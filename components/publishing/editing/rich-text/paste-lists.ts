// Word and Word Online send a list as a row of entries that each name their level. These are nested again.

interface Numbering {
  /** As the attribute of `<ol>`. */
  type: string;
  number: number;
}

interface Entry {
  /** What stands in the text for it. */
  block: Element;
  content: Element;
  level: number;
  /** None for a bullet. */
  numbering?: Numbering;
}

interface OpenList extends Pick<Entry, 'level' | 'numbering'> {
  list: Element;
}

const TYPES: Record<string, string> = {
  'lower-alpha': 'a',
  'lower-latin': 'a',
  'upper-alpha': 'A',
  'upper-latin': 'A',
  'lower-roman': 'i',
  'upper-roman': 'I',
};
const ROMAN_DIGITS: Record<string, number> = { i: 1, v: 5, x: 10, l: 50, c: 100 };
const ALPHABET_LENGTH = 26;

function romanValue(numeral: string): number {
  const digits = [...numeral].map((digit) => ROMAN_DIGITS[digit] ?? 0);
  return digits.reduce((sum, digit, index) => sum + (digit < (digits[index + 1] ?? 0) ? -digit : digit), 0);
}

/** Such as `3.`, `1.2`, `b)` or `(iv)`. Whether `i` is a letter or a numeral, the entry before it tells. */
function readMarker(marker: string, previous?: Numbering): Numbering | undefined {
  const digits = /(\d{1,9})\D*$/.exec(marker)?.[1];
  if (digits) return { type: '1', number: Number(digits) };
  const letters = /^\(?([a-z]{1,8})[.)]$/i.exec(marker)?.[1];
  if (!letters) return undefined;
  const lowerCase = letters.toLowerCase();
  const inItsCase = (type: string): string => (letters === lowerCase ? type : type.toUpperCase());
  // After z, Word goes on with aa and bb.
  const place = parseInt(lowerCase.charAt(0), 36) - 9 + ALPHABET_LENGTH * (letters.length - 1);
  const followsLetter = previous?.type === inItsCase('a') && previous.number === place - 1;
  const isRoman = /^([ivx]|[ivxlc]{2,})$/.test(lowerCase) && !followsLetter;
  return isRoman ? { type: inItsCase('i'), number: romanValue(lowerCase) } : { type: inItsCase('a'), number: place };
}

/** Word's are paragraphs, with the level in a style and the bullet or number as text. */
function wordEntries(body: HTMLElement): Entry[] {
  const lastNumberings = new Map<string, Numbering | undefined>();
  return [...body.querySelectorAll('p[style*="mso-list"]')].flatMap((paragraph) => {
    const [key, level] = /mso-list:\s*\w+\s+level(\d+)/.exec(paragraph.getAttribute('style') ?? '') ?? [];
    if (!key) return [];
    const marker = [...paragraph.querySelectorAll('span')].find((span) =>
      /mso-list:\s*Ignore/i.test(span.getAttribute('style') ?? ''),
    );
    const numbering = readMarker(marker?.textContent.trim() ?? '', lastNumberings.get(key));
    lastNumberings.set(key, numbering);
    marker?.remove();
    return { block: paragraph, content: paragraph, level: Number(level), numbering };
  });
}

/** Word Online's are lists of their own, each in a wrapper. */
function wordOnlineEntries(body: HTMLElement): Entry[] {
  return [...body.querySelectorAll<HTMLLIElement>(':is(ul, ol) > li[data-aria-level]')].map((item) => {
    const list = item.parentElement as HTMLElement;
    const wrapper = list.parentElement?.matches('.ListContainerWrapper') ? list.parentElement : list;
    const counted = Number(list.getAttribute('start') ?? 1) + [...list.children].indexOf(item);
    const number = Number(item.dataset.ariaPosinset) || counted;
    const numbering = list.localName === 'ol' ? { type: TYPES[list.style.listStyleType] ?? '1', number } : undefined;
    return { block: wrapper, content: item, level: Number(item.dataset.ariaLevel) || 1, numbering };
  });
}

function continues({ numbering: last }: OpenList, { numbering }: Entry): boolean {
  if (!last || !numbering) return last === numbering;
  return numbering.type === last.type && numbering.number === last.number + 1;
}

function createList({ block, numbering }: Entry): Element {
  const list = block.ownerDocument.createElement(numbering ? 'ol' : 'ul');
  if (numbering && numbering.number !== 1) list.setAttribute('start', String(numbering.number));
  if (numbering && numbering.type !== '1') list.setAttribute('type', numbering.type);
  return list;
}

function nest(entries: Entry[]): void {
  // The lists that the next entry may join, from the outermost inwards.
  let openLists: OpenList[] = [];
  for (const [index, entry] of entries.entries()) {
    const { block, content, level, numbering } = entry;
    const isAdjacent = block.previousElementSibling === openLists[0]?.list;
    const sibling = isAdjacent ? openLists.find((open) => open.level === level) : undefined;
    openLists = isAdjacent ? openLists.filter((open) => open.level < level) : [];
    const list = sibling && continues(sibling, entry) ? sibling.list : createList(entry);
    if (list !== sibling?.list) {
      const parentItem = openLists.at(-1)?.list.lastElementChild;
      if (parentItem) parentItem.append(list);
      else block.before(list);
    }
    openLists.push({ list, level, numbering });
    const item = list.appendChild(block.ownerDocument.createElement('li'));
    item.append(...content.childNodes);
    if (content !== block) content.remove();
    const isLastOfBlock = entries[index + 1]?.block !== block;
    if (isLastOfBlock && !block.textContent.trim()) block.remove();
  }
}

/** Google Docs names the kind of numbering in a style, and puts a nested list after its entry instead of into it. */
function mendList(list: HTMLElement): void {
  const style = list.querySelector<HTMLElement>(':scope > li')?.style.listStyleType || list.style.listStyleType;
  const type = TYPES[style];
  if (type && list.localName === 'ol') list.setAttribute('type', type);
  if (list.previousElementSibling?.localName === 'li') list.previousElementSibling.append(list);
}

/** Makes real lists, which keep their levels, their first number and their kind of numbering. */
export function rebuildLists(body: HTMLElement): void {
  nest(wordEntries(body));
  nest(wordOnlineEntries(body));
  for (const list of body.querySelectorAll<HTMLElement>('ul, ol')) mendList(list);
}
