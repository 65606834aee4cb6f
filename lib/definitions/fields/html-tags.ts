// A quick look at the tags of a text, for comparing two. Nothing that makes HTML safe may rely on it.

/** Its groups are the slash of an end tag, the name, and the attributes. */
export const TAG = /<(\/?)([a-z][\w:-]{0,40})([\s/][^<>]*)?>/gi;

const ATTRIBUTE = /([^\s"'/=]+)(?:\s?=\s?(?:"([^"]*)"|'([^']*)'|(\S*)))?/g;

export function attributesOf(text: string): [name: string, value: string][] {
  return [...text.matchAll(ATTRIBUTE)].map(([, name = '', double, single, bare]) => [
    name.toLowerCase(),
    double ?? single ?? bare ?? '',
  ]);
}

/** How often each element occurs, and each attribute, as `a href`. A style counts once for each of its declarations. */
function countMarkup(html: string): Map<string, number> {
  const counts = new Map<string, number>();
  const add = (key: string, count: number): unknown => counts.set(key, (counts.get(key) ?? 0) + count);
  for (const [, slash, tag = '', rest = ''] of html.matchAll(TAG)) {
    if (slash) continue;
    const element = tag.toLowerCase();
    add(element, 1);
    for (const [name, value] of attributesOf(rest)) {
      const count = name === 'style' ? value.split(':').length - 1 : 1;
      if (value.trim()) add(`${element} ${name}`, count);
    }
  }
  return counts;
}

/** The names of the elements that a text has lost, and of the attributes that its other elements have, each after an `@`. */
export function missingMarkup(before: string, after: string): string[] {
  if (before === after) return [];
  const kept = countMarkup(after);
  const missing = [...countMarkup(before)].filter(([key, count]) => count > (kept.get(key) ?? 0));
  return missing.flatMap(([key]) => {
    const [element = '', attribute] = key.split(' ');
    if (!attribute) return element;
    return kept.has(element) ? `@${attribute}` : [];
  });
}
