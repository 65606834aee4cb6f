import { readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const SMALLEST_BYTES = 200_000;

/** A raw template, where an escape would change the text; an escape; or a character beyond ASCII. */
const TOKEN = /String\.raw`[^`]*`|\\[^\u0080-\uffff]|\\?([\u0080-\uffff])/g;

/**
 * Writes the characters beyond ASCII as escapes.
 * @param {string} code
 */
export function narrow(code) {
  return code.replace(TOKEN, (token, /** @type {string | undefined} */ wide) =>
    wide ? `\\u${wide.charCodeAt(0).toString(16).padStart(4, '0')}` : token,
  );
}

/**
 * V8 keeps the source of each script, and a single character beyond ASCII can make each take two bytes.
 * @param {string} folder
 */
export function narrowScripts(folder) {
  const files = readdirSync(folder, { recursive: true, encoding: 'utf8' }).map((path) => join(folder, path));
  const large = files.filter((file) => file.endsWith('.js') && statSync(file).size >= SMALLEST_BYTES);
  for (const file of large) writeFileSync(file, narrow(readFileSync(file, 'utf8')));
}
