// WordPress's export format, one post at a time.
import { createReadStream } from 'node:fs';
import { decodeHTMLStrict } from 'entities';
import iconv from 'iconv-lite';
import { SaxesParser } from 'saxes';
import { message } from '@/lib/base/language';
import { isPorticoError, PorticoError } from '@/lib/base/platform';
import { xmlEncodingOf, XmlElement } from '@/lib/base/xml';

/** Of one post with its comments. */
const MAX_LENGTH = 50_000_000;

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
  let held = '';
  let hasBegun = false;
  function cleaned(text: string): string {
    damage.undecodable += text.split('\uFFFD').length - 1;
    const kept = text.replace(CONTROL, () => {
      damage.controls++;
      return '';
    });
    if (hasBegun) return kept;
    hasBegun = /\S/.test(kept);
    return kept.trimStart();
  }
  for await (const chunk of createReadStream(path) as AsyncIterable<Buffer>) {
    const text = held + (decoder ??= iconv.getDecoder(xmlEncodingOf(chunk, 'The file'))).write(chunk);
    // A reference may go on in the next chunk.
    held = /&[#\w]{0,10}$/.exec(text.slice(-11))?.[0] ?? '';
    yield cleaned(text.slice(0, text.length - held.length));
  }
  yield cleaned(held + (decoder?.end() ?? ''));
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
  let since = 0;
  parser.ENTITIES = new Proxy({}, { get: (_, name) => decodeHTMLStrict(`&${String(name)};`) });
  parser.on('opentag', ({ name, attributes }) => {
    for (const [key, uri] of open.length === 0 ? Object.entries(attributes) : [])
      for (const [pattern, prefix] of NAMESPACES)
        if (pattern.test(uri)) prefixes.set(key.replace('xmlns:', ''), prefix);
    if (![...prefixes.values()].includes('wp')) throw new PorticoError(400, message('not_a_wordpress_export'));
    const own = name.replace(/^(.*):/, (_, prefix: string) => `${prefixes.get(prefix) ?? prefix}_`);
    const element = new XmlElement(own, attributes, '', parser.line);
    if (open.length > 2) open.at(-1)?.content.push(element);
    open.push(element);
  });
  parser.on('closetag', () => {
    const element = open.pop();
    if (!element || open.length !== 2) return;
    ready.push(element);
    since = parser.position;
  });
  for (const event of ['text', 'cdata'] as const)
    parser.on(event, (text) => open.length > 2 && open.at(-1)?.content.push(text));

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
    if (parser.position - since > MAX_LENGTH)
      throw new PorticoError(413, message('post_too_long', { line: parser.line, max: MAX_LENGTH }));
    yield* ready.splice(0);
  }
  feed(null);
}
