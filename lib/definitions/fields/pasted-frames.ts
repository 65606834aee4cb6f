// A frame with a video or a map becomes an embed. What comes of that is sanitised like any other markup.
import { decodeHTMLAttribute } from 'entities';
import { embedOfFrame } from '@/lib/definitions/rules';
import { attributesOf } from './html-tags';
import { writePlaceholder } from './placeholders';

/** With the few words that it may hold for browsers without frames. */
const FRAME = /<iframe\s([^<>]*)>(?:[^<]*(?:<(?!\/?iframe)[^<]*){0,10}<\/iframe>)?/gi;

export function withFramesAsEmbeds(html: string): string {
  return html.replace(FRAME, (frame, attributes: string) => {
    const { src = '', title = '' } = Object.fromEntries(attributesOf(attributes));
    const fields = embedOfFrame(decodeHTMLAttribute(src), decodeHTMLAttribute(title));
    return fields ? writePlaceholder({ type: 'embed', fields }) : frame;
  });
}

const EMPTY_BEFORE = /<p(?: [^<>]*)?>\s*<\/p>(?=<div data-block=)/g;
const REST_AFTER = /(<div data-block=[^<>]*><\/div>)([^<]*)<p><\/p>/g;

/** A paragraph cannot hold a placeholder, so the sanitiser ends it there, which leaves empty ones. */
export function withoutParagraphsAround(html: string): string {
  return html
    .replace(EMPTY_BEFORE, '')
    .replace(REST_AFTER, (_all, placeholder: string, rest: string) =>
      rest.trim() ? `${placeholder}<p>${rest}</p>` : placeholder,
    );
}
