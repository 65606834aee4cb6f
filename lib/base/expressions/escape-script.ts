const asEscape = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;

/** For a string of JavaScript or JSON. What is left means nothing to HTML or to a URL either. */
export const escapeScript = (text: string): string => text.replace(/[^\w .,:@-]/g, asEscape);

/** The same, for a value that may have been through `lum_escapeJs`. */
export const escapeScriptOnce = (text: string): string =>
  text.replace(/(\\u[\da-f]{4})|[^]/g, (character, escaped?: string) => escaped ?? escapeScript(character));

/** A script element of any other type holds data, such as a template of HTML. */
export const isScriptType = (type = ''): boolean => /^$|script|module|importmap|json/i.test(type);
