import type { Attributes, Tag } from 'sanitize-html';
import type { Message } from '@/lib/base/language';
import { exceededHtmlLimit, type HtmlLimits } from '@/lib/definitions/layouts';

const LIMITS: HtmlLimits = { depth: 200, elements: 100_000 };

const TAG = /<(\/?)[a-z][^<>]*>/gi;
const ALIGNMENT = /(?<=^|;)\s*text-align\s*:[\w\s!]{1,40}(?=;|$)/g;
const ADDRESS_ATTRIBUTES = ['href', 'src', 'srcset', 'cite'];

/** Why a save must refuse the text. */
export function exceededRichTextLimit(html: string): Message | undefined {
  return exceededHtmlLimit(html, LIMITS);
}

function isQuickToParse(html: string): boolean {
  const hasFewTags = html.split('<', LIMITS.depth).length < LIMITS.depth;
  return hasFewTags || !exceededHtmlLimit(html, { ...LIMITS, elements: Infinity });
}

/** For sanitised HTML, in which every element is closed. */
function withoutDeepTags(html: string): string {
  let depth = 0;
  return html.replace(TAG, (tag, slash: string) => {
    if (tag.endsWith('/>')) return tag;
    if (!slash) depth++;
    const isTooDeep = depth >= LIMITS.depth;
    if (slash) depth--;
    return isTooDeep ? ' ' : tag;
  });
}

/**
 * A text that no save has checked must still open: one from an earlier release, an import or another database. If it is
 * nested too deep it loses tags, and never words.
 */
export function withinNestingLimit(html: string): string {
  if (isQuickToParse(html)) return html;
  const flattened = withoutDeepTags(html);
  return isQuickToParse(flattened) ? flattened : html.replace(TAG, ' ').replaceAll('<', '&lt;');
}

/** Spares the sanitiser what it is slow at: CSS of which it would keep nothing, and comments inside an address. */
export function simplifyAttributes(tagName: string, attributes: Attributes): Tag {
  const attribs = { ...attributes };
  if (attribs.style) attribs.style = attribs.style.match(ALIGNMENT)?.at(-1) ?? '';
  for (const name of ADDRESS_ATTRIBUTES) {
    if (attribs[name]) attribs[name] = attribs[name].replaceAll('<!--', '%3C!--');
  }
  return { tagName, attribs };
}
