/** An element that holds only text, any other tag, or text. */
const PART = /<[^/>][^>]*(?<!\/)>[^<]*<\/[^>]+>|<[^>]+>|[^<]+/g;
const OPENING_TAG = /^<[^/?!][^<]*(?<!\/)>$/;

/** One element on each line, for reading. The text must be well-formed, with `<` and `>` escaped in text. */
export function indentXml(xml: string): string {
  let depth = 0;
  const parts = xml.match(PART) ?? [];
  return parts
    .map((part) => {
      if (part.startsWith('</')) depth--;
      const line = '  '.repeat(Math.max(0, depth)) + part;
      if (OPENING_TAG.test(part)) depth++;
      return line;
    })
    .join('\n');
}
