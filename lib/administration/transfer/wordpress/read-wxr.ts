// WordPress's export format, one post at a time.
import { createReadStream } from 'node:fs';
import { decodeHTMLStrict } from 'entities';
import iconv from 'iconv-lite';
import { SaxesParser } from 'saxes';
import { message } from '@/lib/base/language';
import { isPorticoError, PorticoError } from '@/lib/base/platform';
import { XmlElement, xmlEncodingOf } from '@/lib/base/xml';

/** Of one post with its comments. */
const MAX_LENGTH = 50_000_000;
const MAX_ELEMENTS = 500_000;

/** `<rss>` and `<channel>` are open around every post. */
const CHANNEL_DEPTH = 2;

const NAMESPACES: [RegExp, string][] = [
  [/^https?:\/\/wordpress\.org\/export\/[\d.]+\/?$/, 'wp'],
  [/^https?:\/\/wordpress\.org\/export\/[\d.]+\/excerpt\/?$/, 'excerpt'],
  [/^https?:\/\/purl\.org\/rss\/1\.0\/modules\/content\/?$/, 'content'],
];

const CONTROL =
  /(?![\t\n\r\x7f-\x9f])\p{Cc}|[\uFFFE\uFFFF]|&#(?:0*(?:[0-8]|1[124-9]|2\d|3[01])|x0*(?:[0-8bcef]|1[\da-f]));/giu;

export interface Damage {
  controls: number;
  undecodable: number;
}

async function* textOf(path: string, damage: Damage): AsyncIterable<string> {
  let decoder: ReturnType<typeof iconv.getDecoder> | undefined = undefined;
  let pending = '';
  let hasBegun = false;
  function clean(text: string): string {
    damage.undecodable += text.split('\uFFFD').length - 1;
    const remaining = text.replace(CONTROL, () => {
      damage.controls++;
      return '';
    });
    if (hasBegun) return remaining;
    hasBegun = /\S/.test(remaining);
    return remaining.trimStart();
  }
  for await (const chunk of createReadStream(path) as AsyncIterable<Buffer>) {
    decoder ??= iconv.getDecoder(xmlEncodingOf(chunk, 'The file'));
    const text = pending + decoder.write(chunk);
    // A reference may go on in the next chunk.
    pending = /&[#\w]{0,10}$/.exec(text.slice(-11))?.[0] ?? '';
    yield clean(text.slice(0, text.length - pending.length));
  }
  yield clean(pending + (decoder?.end() ?? ''));
}

/** The children of `<channel>`. A name's prefix is joined to it, as in `wp_post_id`, whichever the file declares. */
export async function* readWxr(
  path: string,
  damage: Damage = { controls: 0, undecodable: 0 },
): AsyncIterable<XmlElement> {
  const parser = new SaxesParser({ position: true, xmlns: false });
  const open: XmlElement[] = [];
  const ready: XmlElement[] = [];
  const prefixes = new Map<string, string>();
  let postStart = 0;
  let elementCount = 0;
  function readPrefixes(rootAttributes: Record<string, string>): void {
    for (const [key, uri] of Object.entries(rootAttributes)) {
      for (const [pattern, prefix] of NAMESPACES) {
        if (pattern.test(uri)) prefixes.set(key.replace('xmlns:', ''), prefix);
      }
    }
  }
  parser.ENTITIES = new Proxy({}, { get: (_, name) => decodeHTMLStrict(`&${String(name)};`) });
  parser.on('opentag', ({ name, attributes }) => {
    if (open.length === 0) readPrefixes(attributes);
    if (open.length === 0 && ![...prefixes.values()].includes('wp')) {
      throw new PorticoError(400, message('not_a_wordpress_export'));
    }
    const elementName = name.replace(/^(.*):/, (_, prefix: string) => `${prefixes.get(prefix) ?? prefix}_`);
    const element = new XmlElement(elementName, attributes, '', parser.line);
    if (open.length > CHANNEL_DEPTH) open.at(-1)?.content.push(element);
    open.push(element);
    elementCount++;
    if (elementCount > MAX_ELEMENTS) {
      throw new PorticoError(413, message('post_has_too_many_elements', { line: parser.line, max: MAX_ELEMENTS }));
    }
  });
  parser.on('closetag', () => {
    const element = open.pop();
    if (!element || open.length !== CHANNEL_DEPTH) return;
    ready.push(element);
    postStart = parser.position;
    elementCount = 0;
  });
  function addText(text: string): void {
    if (open.length > CHANNEL_DEPTH) open.at(-1)?.content.push(text);
  }
  parser.on('text', addText);
  parser.on('cdata', addText);

  function feed(text: string | null): void {
    try {
      parser.write(text);
    } catch (error) {
      if (isPorticoError(error)) throw error;
      const { line, column } = parser;
      const isCutShort = text === null && open.length > 0;
      throw new PorticoError(
        400,
        isCutShort ? message('xml_cut_short', { line }) : message('xml_malformed', { line, column }),
      );
    }
  }
  for await (const text of textOf(path, damage)) {
    feed(text);
    if (parser.position - postStart > MAX_LENGTH) {
      throw new PorticoError(413, message('post_too_long', { line: parser.line, max: MAX_LENGTH }));
    }
    yield* ready.splice(0);
  }
  feed(null);
}
