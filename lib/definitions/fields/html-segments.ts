// Rich text in pieces, to be merged. The editor and the sanitiser write the same markup differently, so keys ignore that.
import { decodeHTML } from 'entities';
import { attributesOf, TAG } from './html-tags';
import { type Segment, splitWords } from './merge';

const SYNONYMS = new Map([
  ['b', 'strong'],
  ['i', 'em'],
  ['strike', 's'],
]);

/** The placeholder of a block, an item of a list and a row of a table count as paragraphs. */
const AFTER_PARAGRAPH =
  /<div data-block=[^<>]*><\/div>\s*|<\/(?:p|h[1-6]|li|tr|pre|dt|dd|figcaption|summary)>\s*(?:<\/(?:li|td|th|tr)>\s*)*|<(?:hr|\/?(?:ul|ol|dl|table|thead|tbody|blockquote|div|section|figure|details))(?:\s[^<>]*|\/)?>\s*/gi;

function tagKey(slash: string, tag: string, rest = ''): string {
  const name = tag.toLowerCase();
  const attributes = attributesOf(rest)
    .map(([key, value]) => `${key}=${key === 'style' ? value.replace(/[\s;]/g, '') : value}`)
    .filter((attribute) => !/^(colspan|rowspan|start)=1$/.test(attribute));
  return `<${[slash + (SYNONYMS.get(name) ?? name), ...attributes.toSorted()].join(' ')}>`;
}

function keyOf(html: string): string {
  const key = decodeHTML(html.replace(TAG, (_, slash: string, tag: string, rest?: string) => tagKey(slash, tag, rest)));
  return key.includes('<pre') ? key.trim() : key.replace(/[ \t\r\n]+/g, ' ').trim();
}

function cutAfter(text: string, pattern: RegExp): string[] {
  const ends = [...text.matchAll(pattern)].map((match) => match.index + match[0].length);
  const parts = [0, ...ends].map((start, index) => text.slice(start, ends[index]));
  return parts.filter(Boolean);
}

export function splitParagraphs(html: string): Segment[] {
  return cutAfter(html, AFTER_PARAGRAPH).map((text) => ({ text, key: keyOf(text) }));
}

/** Tags and entities stay whole. */
export function splitTokens(html: string): Segment[] {
  const parts = html.split(/(<[^<>]*>|&#?\w{1,32};)/);
  return parts.flatMap((text, index) => (index % 2 === 0 ? splitWords(text) : { text, key: keyOf(text) }));
}
