import { isUtf8 } from 'node:buffer';
import iconv from 'iconv-lite';
import { z } from 'zod';
import { message, normalizeText } from '@/lib/base/language';
import { PorticoError } from '@/lib/base/platform';
import { findMisreading } from './western-text';

export const encodingInput = z
  .string()
  .max(40)
  .optional()
  .describe('Of a text that is not UTF-8, UTF-16 or Windows-1252, such as `windows-1250` or `shift_jis`');

const SIGNATURES: [RegExp, string][] = [
  [/^PK\x03\x04/, 'zip'],
  [/^\xd0\xcf\x11\xe0/, 'xls'],
  [/^\x1f\x8b/, 'gzip'],
  [/^%PDF-/, 'pdf'],
];

const LINE_END = /(?<!\r)\r+\n|\r/g;

/** Decodes a file as people save it. Line ends become `\n`, and accents become composed characters. */
export function decodeText(bytes: Buffer, chosenEncoding?: string): { text: string; encoding: string } {
  const start = bytes.toString('latin1', 0, 8);
  const [, kind] = SIGNATURES.find(([signature]) => signature.test(start)) ?? [];
  if (kind) throw new PorticoError(400, message('not_a_text_file', { kind }));
  const encoding = encodingFromBom(start) ?? chosenEncoding ?? guessEncoding(bytes);
  if (!iconv.encodingExists(encoding)) {
    throw new PorticoError(400, message('unknown_encoding', { encoding: String(encoding) }));
  }

  const decoded = iconv.decode(bytes, encoding);
  if (/^utf-?8$/i.test(encoding) && !isUtf8(bytes)) {
    throw new PorticoError(400, message('line_not_utf8', { line: lineOf(decoded, decoded.indexOf('\uFFFD')) }));
  }
  if (!chosenEncoding && encoding === 'windows-1252') refuseOtherCodePage(decoded);
  if (!/^(utf|ucs)/i.test(encoding) && decoded.includes('\uFFFD')) {
    const line = lineOf(decoded, decoded.indexOf('\uFFFD'));
    throw new PorticoError(400, message('wrong_encoding', { line, encoding }));
  }
  const text = decoded.replace(LINE_END, '\n');
  // Old editors end a file with Ctrl-Z, and some programs pad it with NUL.
  const trimmed = text.replace(/^\uFEFF+/, '').replace(/[\0\x1a]\n?[\0\x1a]{0,4096}$/, '');
  return { text: normalizeText(trimmed), encoding };
}

function encodingFromBom(start: string): string | undefined {
  if (start.startsWith('\xef\xbb\xbf')) return 'utf-8';
  if (/^(\xff\xfe\0\0|\0\0\xfe\xff)/.test(start)) return 'utf-32';
  return /^(\xff\xfe|\xfe\xff)/.test(start) ? 'utf-16' : undefined;
}

function guessEncoding(bytes: Buffer): string {
  const sample = bytes.subarray(0, 2000);
  const nulBytes = sample.filter((byte) => byte === 0).length;
  if (nulBytes > sample.length / 10) return 'utf-16';
  if (isUtf8(bytes)) return 'utf-8';
  // Mostly UTF-8 means a damaged or mixed file, which a code page would turn into nonsense silently.
  const latin = bytes.toString('latin1');
  const utf8Bytes = latin.match(/[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}/g)?.join('').length ?? 0;
  const nonAsciiBytes = latin.match(/[\x80-\xff]/g)?.length ?? 0;
  return utf8Bytes > nonAsciiBytes / 2 ? 'utf-8' : 'windows-1252';
}

function refuseOtherCodePage(text: string): void {
  const index = findMisreading(text);
  if (index === -1) return;
  throw new PorticoError(400, message('unknown_code_page', { line: lineOf(text, index) }));
}

function lineOf(text: string, index: number): number {
  return text.slice(0, index).replace(LINE_END, '\n').split('\n').length;
}
