/** One element on each line, for reading. The text must be well-formed, with `<` and `>` escaped in text. */
export function indentXml(xml: string): string {
  let depth = 0;
  const parts = xml.match(/<[^/>][^>]*(?<!\/)>[^<]*<\/[^>]+>|<[^>]+>|[^<]+/g) ?? [];
  return parts
    .map((part) => {
      if (part.startsWith('</')) depth--;
      const line = '  '.repeat(Math.max(0, depth)) + part;
      if (/^<[^/?!][^<]*(?<!\/)>$/.test(part)) depth++;
      return line;
    })
    .join('\n');
}
