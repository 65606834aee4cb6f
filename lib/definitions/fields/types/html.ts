import { escapeText } from 'entities';
import { message } from '@/lib/base/language';
import { cellText } from '../cells/cell-text';
import { diffTokens, diffWords } from '../diff';
import type { FieldDefinition, FieldType, FieldValue, Filled, ParseContext, Reference } from '../field';
import { asHtml, htmlToText, sanitizeHtml } from '../html';
import { splitParagraphs, splitTokens } from '../html-segments';
import { missingMarkup } from '../html-tags';
import { linksIn, remapLinks } from '../ids-in-text';
import { leavesOf } from '../leaves';
import { mergeSegments } from '../merge';
import { withFramesAsEmbeds, withoutParagraphsAround } from '../pasted-frames';
import { placeholdersIn, replacePlaceholders, withPlaceholders } from '../placeholders';
import { exceededRichTextLimit } from '../rich-text-limits';
import { isMarkup } from '../traits';
import { asText } from '../values';
import { withWidgetsAsBlocks } from '../widget-markup';
import { blocksType } from './blocks';
import { parseText, scalarType } from './string';

const AROUND_TAGS = /(?=<)|(?<=>)/;

const paragraphsOf = (html: string): string =>
  html
    .split(/(?<=<\/(?:p|li|h\d|tr|div|blockquote|figcaption)>)/)
    .map(htmlToText)
    .filter(Boolean)
    .join('\n');

const asBlocks = (field: FieldDefinition): FieldDefinition => ({ ...field, type: blocksType, maxLength: undefined });

const withBlocks = (html: string): string => withWidgetsAsBlocks(withFramesAsEmbeds(html));

/** What a save keeps of a text, before its blocks are checked. */
const cleaned = (html: string): string => withoutParagraphsAround(sanitizeHtml(withBlocks(html)));

/** Otherwise texts and blocks could hold each other without an end. */
function holdsPlaceholders(blocks: FieldValue[], field: FieldDefinition): boolean {
  const texts = leavesOf([asBlocks(field)], { [field.id]: blocks }).filter((leaf) => isMarkup(leaf.field));
  return texts
    .map(({ value }) => asText(value))
    .some((html) => exceededRichTextLimit(html) === undefined && placeholdersIn(cleaned(html)).length > 0);
}

function parsePlaceholders(html: string, field: FieldDefinition, context: ParseContext): FieldValue {
  const blocks = placeholdersIn(html);
  if (blocks.length === 0) return html;
  if (holdsPlaceholders(blocks, field)) return context.refuse(message('placeholder_in_placeholder'));
  return withPlaceholders(html, blocksType.parse(blocks, asBlocks(field), context));
}

function parseRichText(html: string, field: FieldDefinition, context: ParseContext): FieldValue {
  const exceeded = exceededRichTextLimit(html);
  if (exceeded) return context.refuse(exceeded);
  // Escaping can make it five times as long, and every view would pay for that.
  return parseText(cleaned(html), context, (safe) => parsePlaceholders(safe, field, context));
}

function toText(value: Filled, field: FieldDefinition): string {
  const wordsOf = (block: Filled): string => ` ${escapeText(blocksType.toText([block], asBlocks(field)))} `;
  return htmlToText(replacePlaceholders(asText(value), wordsOf));
}

function references(value: Filled, field: FieldDefinition): Reference[] {
  if (typeof value !== 'string') return [];
  const ownLinks = linksIn(replacePlaceholders(value, () => ''));
  return [...ownLinks, ...blocksType.references(placeholdersIn(value), asBlocks(field))];
}

function remap(value: Filled, field: FieldDefinition, ids: Map<string, string>): Filled {
  if (typeof value !== 'string') return value;
  return withPlaceholders(remapLinks(value, ids), blocksType.remap(placeholdersIn(value), asBlocks(field), ids));
}

function sanitize(value: Filled, field: FieldDefinition): FieldValue {
  if (typeof value !== 'string') return value;
  const html = sanitizeHtml(value);
  return withPlaceholders(html, blocksType.sanitize(placeholdersIn(html), asBlocks(field)));
}

/** Rich text. It may hold blocks, each as a placeholder. */
export const htmlType: FieldType = {
  ...scalarType,
  example: () => '<p>The doors open at <strong>nine</strong>.</p>',
  schema: () => ({ type: 'string', contentMediaType: 'text/html' }),
  parse: (input, field, context) => parseText(input, context, (html) => parseRichText(html, field, context)),
  cellReader: () => (cell) => asHtml(cellText(cell)),
  toText,
  /** By its words or, where only the markup differs, by that. */
  diff(before, after) {
    const wordsBefore = paragraphsOf(before);
    const wordsAfter = paragraphsOf(after);
    return wordsBefore === wordsAfter ? diffTokens(before, after, AROUND_TAGS) : diffWords(wordsBefore, wordsAfter);
  },
  merge: (sides, grain) => mergeSegments(sides, grain === 'word' ? splitTokens : splitParagraphs, grain),
  removedFrom: (input) =>
    typeof input === 'string' ? missingMarkup(withBlocks(input), sanitizeHtml(withBlocks(input))) : [],
  renderData: (_value, _field, { shown }) => ({ markup: shown }),
  viewValue: (_value, _field, { shown }) => shown || null,
  references,
  remap,
  sanitize,
  placedBlocks: (value, field) => ({ field: asBlocks(field), value: placeholdersIn(asText(value)) }),
  appearance: 'markup',
  isSearched: true,
  control: 'lum_inputHtmlEditor',
};
