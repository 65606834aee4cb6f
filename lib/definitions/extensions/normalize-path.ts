import anyAscii from 'any-ascii';
import { normalizeText } from '@/lib/base/language';

const MAX_SEGMENT_LENGTH = 255;

/** The soft hyphen and the zero-width joiners, which must not split a word. */
const INVISIBLE_CHARACTERS = /[\u00AD\u200C\u200D]/g;

/** Lower-case ASCII words joined by single hyphens. Slashes are kept, and empty segments are dropped. */
export function normalizePath(value: string): string {
  const path = value.split('/').map(normalizeSegment).filter(Boolean).join('/');
  return value.startsWith('/') ? `/${path}` : path;
}

export function normalizeSegment(text: string): string {
  // Only words are transliterated: any-ascii would spell out emoji and symbols too.
  const ascii = normalizeText(text)
    .replace(INVISIBLE_CHARACTERS, '')
    .replace(/[\p{L}\p{N}\p{M}_]+|./gsu, (run) =>
      /^[\p{L}\p{N}\p{M}_]/u.test(run) ? anyAscii(run).replace(/['`]/g, '') : '-',
    );
  const words = ascii.toLowerCase().match(/\w+/g) ?? [];
  return words.join('-').slice(0, MAX_SEGMENT_LENGTH).replace(/-$/, '');
}
