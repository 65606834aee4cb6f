import { cellText } from '../cells/cell-text';
import { diffTokens, diffWords } from '../diff';
import type { FieldType, FieldValue, ParseContext } from '../field';
import { asHtml, htmlToText, sanitizeHtml } from '../html';
import { splitParagraphs, splitTokens } from '../html-segments';
import { missingMarkup } from '../html-tags';
import { linksIn, remapLinks } from '../ids-in-text';
import { mergeSegments } from '../merge';
import { exceededRichTextLimit } from '../rich-text-limits';
import { asText } from '../values';
import { parseText, scalarType } from './string';

const AROUND_TAGS = /(?=<)|(?<=>)/;

const paragraphsOf = (html: string): string =>
  html
    .split(/(?<=<\/(?:p|li|h\d|tr|div|blockquote|figcaption)>)/)
    .map(htmlToText)
    .filter(Boolean)
    .join('\n');

function parseRichText(html: string, context: ParseContext): FieldValue {
  const exceeded = exceededRichTextLimit(html);
  if (exceeded) return context.refuse(exceeded);
  // Escaping can make it five times as long, and every view would pay for that.
  return parseText(sanitizeHtml(html), context);
}

/** Rich text. */
export const htmlType: FieldType = {
  ...scalarType,
  example: () => '<p>The doors open at <strong>nine</strong>.</p>',
  parse: (input, _field, context) => parseText(input, context, (html) => parseRichText(html, context)),
  cellReader: () => (cell) => asHtml(cellText(cell)),
  toText: (value) => htmlToText(asText(value)),
  /** By its words or, where only the markup differs, by that. */
  diff(before, after) {
    const wordsBefore = paragraphsOf(before);
    const wordsAfter = paragraphsOf(after);
    return wordsBefore === wordsAfter ? diffTokens(before, after, AROUND_TAGS) : diffWords(wordsBefore, wordsAfter);
  },
  merge: (sides, grain) => mergeSegments(sides, grain === 'word' ? splitTokens : splitParagraphs, grain),
  removedFrom: (input) => (typeof input === 'string' ? missingMarkup(input, sanitizeHtml(input)) : []),
  renderData: (_value, _field, { shown }) => ({ markup: shown }),
  references: (value) => (typeof value === 'string' ? linksIn(value) : []),
  remap: (value, _field, ids) => (typeof value === 'string' ? remapLinks(value, ids) : value),
  sanitize: (value) => (typeof value === 'string' ? sanitizeHtml(value) : value),
  appearance: 'markup',
  isSearched: true,
  control: 'lum_inputHtmlEditor',
};
