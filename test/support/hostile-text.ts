import fc from 'fast-check';

/** Made of what ends a string, an attribute or an element. */
export const HOSTILE_TEXT = fc.string({
  unit: fc.constantFrom(...'a \'"`\\\n\u2028<>&;{}é😀', '${1}', '%27', '&#39;', '</script>', '</style>', '<!--'),
  minLength: 1,
});
