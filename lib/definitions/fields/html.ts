import { decodeHTML, escapeText } from 'entities';
import sanitize from 'sanitize-html';
import { placeholderAttributes, withOnlyEmptyPlaceholders } from './placeholder-markup';
import { simplifyAttributes, withinNestingLimit } from './rich-text-limits';

const ALLOWED: sanitize.IOptions = {
  allowedTags: [...sanitize.defaults.allowedTags, 'img', 'picture', 'source', 'del', 'ins', 'details', 'summary'],
  allowedAttributes: {
    '*': ['class', 'id', 'lang', 'dir', 'title', 'style'],
    a: ['href', 'name', 'target', 'rel', 'hreflang'],
    img: ['src', 'srcset', 'sizes', 'alt', 'width', 'height', 'loading'],
    source: ['srcset', 'sizes', 'media', 'type'],
    ol: ['start', 'reversed', 'type'],
    td: ['colspan', 'rowspan', 'headers'],
    th: ['colspan', 'rowspan', 'headers', 'scope'],
    col: ['span'],
    time: ['datetime'],
    blockquote: ['cite'],
    details: ['open'],
    div: ['data-block', 'data-fields', 'data-choices'],
  },
  allowedStyles: { '*': { 'text-align': [/^(left|right|center|justify|start|end)$/] } },
  allowedSchemes: ['http', 'https', 'mailto', 'tel'],
  transformTags: { div: placeholderAttributes, '*': simplifyAttributes },
};

/** Keeps text-level markup and the placeholders of blocks, and removes whatever can run script, load a frame or submit a form. */
export function sanitizeHtml(html: string): string {
  return withOnlyEmptyPlaceholders(sanitize(withinNestingLimit(html), ALLOWED));
}

/** For sanitised HTML, in which every `<` begins a tag. */
export function htmlToText(html: string): string {
  const spaced = html.replace(/<(?:br|\/(?:p|div|li|h\d|td|th|blockquote|figcaption))\b[^<>]*>/g, ' ');
  return decodeHTML(spaced.replace(/<[^<>]*>/g, ''))
    .replace(/\s+/g, ' ')
    .trim();
}

/** Blank lines separate paragraphs. In a text that has none, every line is a paragraph. */
export function textToHtml(text: string): string {
  const lines = text.split('\n').map((line) => escapeText(line.trim()));
  const trimmed = lines.join('\n').trim();
  const paragraphs = lines.includes('') ? trimmed.split(/\n{2,}/) : lines;
  return paragraphs.map((paragraph) => `<p>${paragraph.replaceAll('\n', '<br />')}</p>`).join('\n');
}

const TAGS = 'p|div|h[1-6]|ul|ol|li|table|blockquote|pre|figure|section|article|a|b|i|u|em|strong|span|code|sub|sup';
const MARKUP = new RegExp(`^<(${TAGS}|iframe)(\\s[^<>]*)?>|</(${TAGS})>|<(br|hr)\\s*/?>|<img\\s[^<>]*src=`, 'i');

/** Markup as it is, and plain text as paragraphs. */
export function asHtml(text: string): string {
  return MARKUP.test(text) ? text : textToHtml(text);
}
