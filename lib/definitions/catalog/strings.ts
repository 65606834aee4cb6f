import type { Snapshot } from '@/lib/base/files';
import { LANGUAGE_FILES } from '@/lib/base/language';
import { parseXml } from '@/lib/base/xml';
import type { Report } from './report';

/** Texts by lower-case locale, then by key. */
export type Strings = Map<string, Map<string, string>>;

/** Reads `strings/strings.<locale>.xml`; `strings/strings.xml` serves every locale. */
export function readStrings(files: Snapshot, report: Report): Strings {
  const strings: Strings = new Map();
  for (const [path, bytes] of files) {
    const match = /^strings\/strings(?:\.(\w+))?\.xml$/i.exec(path);
    if (!match) continue;
    const root = report.attempt(() => parseXml(bytes, path));
    if (!root) continue;
    const locale = match[1]?.toLowerCase() ?? '';
    const texts = new Map(root.all('string').map((entry) => [entry.attributes.id ?? '', entry.text]));
    strings.set(locale, texts);
  }
  return strings;
}

/** Where both have a key, `own` keeps its text. */
export function mergeStrings(own: Strings, added: Strings): Strings {
  const merged = new Map(own);
  for (const [locale, texts] of added) merged.set(locale, new Map([...texts, ...(own.get(locale) ?? [])]));
  return merged;
}

/** Marks the strings of a language file, which give way to a service's own for that language. */
const OF_LANGUAGE_FILE = '_admin';

export function withLanguageFiles(builtIn: Strings): Strings {
  const all = new Map(builtIn);
  for (const [locale, { strings }] of Object.entries(LANGUAGE_FILES)) {
    if (strings) all.set(locale.toLowerCase() + OF_LANGUAGE_FILE, new Map(Object.entries(strings)));
  }
  return all;
}

/** The text in the locale, its language, no locale, English or any locale, in that order. Other keys are plain text. */
export function localize(key: string, locale: string, ...sources: Strings[]): string {
  const exact = locale.toLowerCase();
  const language = (name: string): string | undefined => name.split('_')[0];
  const candidates: [name: string, text: string][] = [];
  for (const source of sources) {
    for (const [name, texts] of source) {
      const text = texts.get(key);
      if (text === undefined) continue;
      if (name === exact) return text;
      candidates.push([name, text]);
    }
  }
  const preferences: ((name: string) => boolean)[] = [
    (name) => name === language(exact),
    (name) => name === exact + OF_LANGUAGE_FILE,
    (name) => language(name) === language(exact),
    (name) => name === '',
    (name) => language(name) === 'en',
    () => true,
  ];
  for (const isPreferred of preferences) {
    const found = candidates.find(([name]) => isPreferred(name));
    if (found) return found[1];
  }
  return key;
}
