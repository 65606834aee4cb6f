// HTML parsers take time by the square of the nesting, and of an element's attributes. These limits keep both small.
import { Parser } from 'htmlparser2';
import { type Message, message } from '@/lib/base/language';
import { isPorticoError, PorticoError } from '@/lib/base/platform';

export interface HtmlLimits {
  depth: number;
  elements: number;
}

const MAX_ATTRIBUTES = 500;

/** The parser goes on counting these as open until their own end tag. */
const FOREIGN_ELEMENT = /^(svg|math|m[inos]|mtext|annotation-xml|foreignobject|desc|title)$/;

export const tooDeep = (max: number): PorticoError => new PorticoError(400, message('nested_too_deep', { max }));

export const tooManyElements = (max: number): PorticoError =>
  new PorticoError(400, message('too_many_elements', { max }));

/** Throws at the first limit that the text exceeds, without reading on. */
export function checkHtmlLimits(html: string, limits: HtmlLimits): void {
  let depth = 0;
  let elements = 0;
  let attributes = 0;
  const handlers: ConstructorParameters<typeof Parser>[0] = {
    onopentagname() {
      depth++;
      elements++;
      attributes = 0;
      if (depth > limits.depth) throw tooDeep(limits.depth);
      if (elements > limits.elements) throw tooManyElements(limits.elements);
    },
    onattribute() {
      attributes++;
      if (attributes > MAX_ATTRIBUTES) {
        throw new PorticoError(400, message('too_many_attributes', { max: MAX_ATTRIBUTES }));
      }
    },
    onclosetag(name, isImplied) {
      if (!isImplied || !FOREIGN_ELEMENT.test(name)) depth--;
    },
  };
  new Parser(handlers, { decodeEntities: false }).end(html);
}

export function exceededHtmlLimit(html: string, limits: HtmlLimits): Message | undefined {
  try {
    checkHtmlLimits(html, limits);
    return undefined;
  } catch (error) {
    if (isPorticoError(error)) return error.reason;
    throw error;
  }
}
