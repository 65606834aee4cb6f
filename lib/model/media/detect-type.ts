import { fileTypeFromBuffer, supportedExtensions } from 'file-type';
import mime from 'mime';
import { decodeSource } from '@/lib/base/files';

/** How much of a file's beginning tells its type. */
export const HEAD_BYTES = 64 * 1024;

const UNKNOWN = 'application/octet-stream';
const TEXTUAL = /^text\/|^application\/(json|xml|rtf|x-subrip)$|^message\//;

/** Formats that the bytes show only as their container, so that the name may tell which one it is. */
const CONTAINED: [container: RegExp, typeByName: RegExp][] = [
  [/^application\/zip$/, /officedocument|opendocument|macroenabled|\+zip$/],
  [/^application\/x-cfb$/, /^application\/(msword|vnd\.ms-|vnd\.visio)/],
  [/^(audio|video)\/|^application\/(ogg|mp4)$/, /^(audio|video)\//],
];

/** What is left of markup once its declarations and comments are passed. */
export const stripProlog = (text: string): string =>
  text.replace(/^(?:\s|<\?[^>]*>|<!--(?:[^-]|-(?!->))*-->|<!DOCTYPE\s+svg[^>[]*(?:\[[^\]]*\][^>[]*)?>)*/i, '');

const UTF16_BYTE_ORDER_MARK = /^(\xff\xfe|\xfe\xff)/;
const BINARY_CONTROL_CHARACTER = /[\0-\x08\x0e-\x19]/;

/** The media type by the file's bytes. Its name decides only where they cannot. */
export async function detectType(head: Buffer, name: string): Promise<string> {
  const typeByName = mime.getType(name) ?? UNKNOWN;
  const isUtf16 = UTF16_BYTE_ORDER_MARK.test(head.toString('latin1', 0, 2));
  const isText = isUtf16 || !BINARY_CONTROL_CHARACTER.test(head.toString('latin1'));
  // Some signatures are two bytes, which a text may well begin with.
  const isSurelyText = isUtf16 || (isText && TEXTUAL.test(typeByName));
  const signature = isSurelyText ? undefined : await fileTypeFromBuffer(head).catch(() => undefined);
  if (signature && signature.ext !== 'xml') {
    const type = mime.getType(signature.ext === 'apng' ? 'png' : signature.ext) ?? signature.mime;
    const isContainer = CONTAINED.some(([container, inside]) => container.test(type) && inside.test(typeByName));
    return isContainer ? typeByName : type;
  }
  if (isText) {
    const start = stripProlog(decodeSource(head));
    if (/^<(\w+:)?svg[\s>/]/.test(start)) return 'image/svg+xml';
    if (/^<(!doctype html|html|head|body|script|iframe)[\s>]/i.test(start)) return 'text/html';
    if (TEXTUAL.test(typeByName)) return typeByName;
  }
  if (!isDetectable(typeByName)) return typeByName;
  return isText ? 'text/plain' : UNKNOWN;
}

/** Whether the bytes would have shown this type, if the file had it. */
function isDetectable(type: string): boolean {
  return (
    /^image\/svg|octet-stream/.test(type) ||
    TEXTUAL.test(type) ||
    [...(mime.getAllExtensions(type) ?? [])].some((extension) => supportedExtensions.has(extension)) ||
    CONTAINED.some(([, inside]) => inside.test(type))
  );
}

/** Whether a name has one of the extensions. An empty list allows any. */
export function hasAllowedName(name: string, extensions: string[]): boolean {
  return extensions.length === 0 || extensions.some((extension) => name.toLowerCase().endsWith(`.${extension}`));
}

export function hasAllowedType(type: string, extensions: string[]): boolean {
  const fits = (extension: string): boolean => {
    const expected = mime.getType(extension) ?? UNKNOWN;
    return expected === type || (expected === UNKNOWN && type === 'text/plain');
  };
  return extensions.length === 0 || extensions.some(fits);
}
