import { decodeHTMLStrict } from 'entities';
import iconv from 'iconv-lite';
import { SaxesParser } from 'saxes';
import { englishOnly } from '@/lib/base/language';
import { errorMessage, PorticoError } from '@/lib/base/platform';
import { XmlElement } from './xml-element';

const MAX_DEPTH = 200;
const MAX_ENTITY_TEXT = 1_000_000;

/**
 * Parses a file in the encoding that it marks or declares. Entities are those of its own DOCTYPE and those of HTML;
 * external ones are never read. `onComment` may return an element to stand in a comment's place.
 */
export function parseXml(
  bytes: Buffer,
  file: string,
  onComment?: (text: string, line: number) => XmlElement | undefined,
): XmlElement {
  const parser = new SaxesParser({ position: true, xmlns: false });
  const document = new XmlElement('#document', {}, file, 1);
  const open = [document];
  const add = (node: XmlElement | string | undefined): void => void (node && open.at(-1)?.content.push(node));
  let line = 1;
  let closed: XmlElement | undefined;

  parser.ENTITIES = entityTable('');
  parser.on('doctype', (doctype) => (parser.ENTITIES = entityTable(doctype)));
  parser.on('opentagstart', () => (line = parser.line - (parser.column === 0 ? 1 : 0)));
  parser.on('opentag', ({ name, attributes }) => {
    const element = new XmlElement(name, attributes, file, line);
    add(element);
    if (open.push(element) > MAX_DEPTH) throw new Error(`elements are nested deeper than ${MAX_DEPTH} levels.`);
  });
  parser.on('closetag', () => (closed = open.pop()));
  parser.on('text', add);
  parser.on('cdata', add);
  parser.on('comment', (text) => open.length > 1 && add(onComment?.(text, parser.line)));

  const text = decodeXml(bytes, file);
  try {
    parser.write(text).close();
  } catch (error) {
    const said = errorMessage(error).replace(/^\d+:\d+: /, '');
    const unclosed = said.startsWith('unexpected close tag') && closed;
    // After a bare ampersand the parser reads on to the next semicolon, and so fails far from it.
    const ampersand = lineOfBareAmpersand(text.slice(0, parser.position));
    let reason = said;
    if (ampersand) reason = 'Write an ampersand as &amp;.';
    else if (unclosed) reason = `<${unclosed.name}> of line ${unclosed.line} must be closed first.`;
    throw new PorticoError(
      400,
      englishOnly('invalid_definition', `${file}:${ampersand ?? parser.line}: The XML is not well-formed: ${reason}`),
    );
  }
  return document.elements[0] ?? document;
}

function lineOfBareAmpersand(text: string): number | undefined {
  const parts = /<!--.*?(?:-->|$)|<!\[CDATA\[.*?(?:]]>|$)|<\?.*?(?:\?>|$)|<!DOCTYPE[^>]*|&(?![^\s&;<>"']+;)/gs;
  for (const { 0: part, index } of text.matchAll(parts))
    if (part === '&') return text.slice(0, index).split('\n').length;
  return undefined;
}

function entityTable(doctype: string): Record<string, string> {
  const declarations = doctype.matchAll(/<!ENTITY\s+([\w.-]+)\s+(?:"([^"]*)"|'([^']*)'|SYSTEM|PUBLIC)/g);
  const declared = new Map([...declarations].map(([, name, double, single]) => [name, double ?? single]));
  let expanded = 0;
  function valueOf(name: string, depth = 0): string {
    const own = declared.get(name);
    if (own === undefined) {
      if (declared.has(name)) throw new Error(`&${name}; is an external entity, which is never read.`);
      const text = decodeHTMLStrict(`&${name};`);
      if (text === `&${name};`) throw new Error(`"&${name.slice(0, 30)}" is no entity. Write an ampersand as &amp;.`);
      return text;
    }
    if (depth > 20 || (expanded += own.length + 1) > MAX_ENTITY_TEXT)
      throw new Error('its entities expand without bound.');
    return own.replace(/&([#\w.-]+);/g, (_, inner: string) => valueOf(inner, depth + 1));
  }
  return new Proxy({}, { get: (_, name) => valueOf(String(name)) });
}

/** The one that a file's beginning marks or declares. */
export function xmlEncodingOf(bytes: Buffer, file: string): string {
  const start = bytes.toString('latin1', 0, 200);
  if (/^(\xff\xfe|\xfe\xff|<\0|\0<)/.test(start)) return 'utf-16';
  const declared = /^\s*<\?xml[^>]*encoding\s*=\s*["']([^"']+)/.exec(start)?.[1] ?? 'utf-8';
  if (!iconv.encodingExists(declared))
    throw new PorticoError(
      400,
      englishOnly('invalid_definition', `${file}:1: The encoding "${String(declared)}" is not known.`),
    );
  // Bytes that could be read as ASCII are not UTF-16, whatever they declare; and ISO-8859-1 in practice means Windows'.
  if (/^utf-?16/i.test(declared)) return 'utf-8';
  return /^(iso-?8859-1|latin-?1)$/i.test(declared) ? 'windows-1252' : declared;
}

export function decodeXml(bytes: Buffer, file: string): string {
  const encoding = xmlEncodingOf(bytes, file);
  const text = iconv.decode(bytes, encoding);
  if (encoding === 'utf-16') return text.trimStart();
  const broken = bytes.includes('\uFFFD') ? -1 : text.indexOf('\uFFFD');
  if (broken === -1) return text.trimStart();
  const line = text.slice(0, broken).split('\n').length;
  throw new PorticoError(
    400,
    englishOnly(
      'invalid_definition',
      `${file}:${line}: This is not ${encoding}. Save the file as UTF-8, or declare its encoding.`,
    ),
  );
}
