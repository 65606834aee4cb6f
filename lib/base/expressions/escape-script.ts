const asEscape = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;

/** Escapes text for a string in JavaScript or JSON. The result has no special characters of HTML or URLs either. */
export const escapeScript = (text: string): string => text.replace(/[^\w .,:@-]/g, asEscape);

/** Like `escapeScript`, but leaves the escapes that `lum_escapeJs` may already have written. */
export const escapeScriptOnce = (text: string): string =>
  text.replace(/(\\u[\da-f]{4})|[^]/g, (character, escaped?: string) => escaped ?? escapeScript(character));

/** A script element of any other type holds data, such as a template of HTML. */
export const isScriptType = (type = ''): boolean => /^$|script|module|importmap|json/i.test(type);
