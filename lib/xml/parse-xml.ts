import iconv from 'iconv-lite';
import { SaxesParser } from 'saxes';
import { errorMessage, PorticoError } from '@/lib/platform';
import { XmlElement } from './xml-element';

/** Parses a file in the encoding that it marks or declares. External entities are never read. */
export function parseXml(bytes: Buffer, file: string): XmlElement {
  const parser = new SaxesParser({ position: true, xmlns: false });
  const document = new XmlElement('#document', {}, file, 1);
  const open = [document];
  const addText = (text: string): void => void open.at(-1)?.content.push(text);
  let line = 1;

  parser.on('opentagstart', () => (line = parser.line - (parser.column === 0 ? 1 : 0)));
  parser.on('opentag', ({ name, attributes }) => {
    const element = new XmlElement(name, attributes, file, line);
    open.at(-1)?.content.push(element);
    open.push(element);
  });
  parser.on('closetag', () => open.pop());
  parser.on('text', addText);
  parser.on('cdata', addText);

  const text = decode(bytes, file);
  try {
    parser.write(text).close();
  } catch (error) {
    const reason = errorMessage(error).replace(/^\d+:\d+: /, '');
    throw new PorticoError(400, `${file}:${parser.line}: The XML is not well-formed: ${reason}`);
  }
  return document.elements[0] ?? document;
}

function decode(bytes: Buffer, file: string): string {
  const start = bytes.toString('latin1', 0, 200);
  if (/^(\xff\xfe|\xfe\xff|<\0|\0<)/.test(start)) return iconv.decode(bytes, 'utf-16');
  const declared = /^<\?xml[^>]*encoding\s*=\s*["']([^"']+)/.exec(start)?.[1] ?? 'utf-8';
  if (iconv.encodingExists(declared)) return iconv.decode(bytes, declared);
  throw new PorticoError(400, `${file}:1: The encoding "${String(declared)}" is not known.`);
}
