// The sanitiser leaves each placeholder of a block in one spelling, so that a pattern finds them all.
import type { Attributes, Tag } from 'sanitize-html';

const START_TAG = '<div data-block="([^"]*)" data-fields="([^"]*)"(?: data-choices="([^"]*)")?>';

/** In sanitised HTML. Its groups are the type, the fields and the choices. */
export const PLACEHOLDER = new RegExp(`${START_TAG}</div>`, 'g');

const WITH_CONTENT = new RegExp(`${START_TAG}(\\s*</div>)?`, 'g');

export function placeholderAttributes(tagName: string, attributes: Attributes): Tag {
  const { 'data-block': type, 'data-fields': fields, 'data-choices': choices, ...others } = attributes;
  if (!type) return { tagName, attribs: others };
  const attribs: Attributes = { 'data-block': type, 'data-fields': fields || '{}' };
  if (choices) attribs['data-choices'] = choices;
  return { tagName, attribs };
}

/** Other editors mark their paragraphs with `data-block` too. Those have content, and are ordinary elements. */
export function withOnlyEmptyPlaceholders(html: string): string {
  return html.replace(WITH_CONTENT, (element) =>
    element.endsWith('</div>') ? element.replace(/>\s+</, '><') : '<div>',
  );
}
