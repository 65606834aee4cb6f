import type { Words } from './blueprint';
import { element, textElement, xmlFile } from './write-xml';

/** Texts by their paths in a folder. */
export type FolderFiles = Record<string, string>;

/** Collects people's words. A definition names only their keys, so no text is ever read as a key or an expression. */
export class StringsWriter {
  private readonly byLocale = new Map<string, Map<string, string>>();

  /** @param prefix keeps the keys apart from those of the portal, and of a service that is added to */
  constructor(private readonly prefix = 'TXT') {}

  /** Returns the key, or nothing where no language has a text. `name` must be unique in the folder. */
  add(name: string, words: Words | undefined): string | undefined {
    const key = `${this.prefix}_${name}`;
    const written = Object.entries(words ?? {}).filter(([, text]) => text.trim());
    for (const [locale, text] of written) {
      const texts = this.byLocale.get(locale) ?? new Map<string, string>();
      this.byLocale.set(locale, texts.set(key, text));
    }
    return written.length > 0 ? key : undefined;
  }

  /** Call it after all else is written. */
  files(): FolderFiles {
    const locales = [...this.byLocale].sort(([a], [b]) => (a < b ? -1 : 1));
    const files = locales.map(([locale, texts]) => {
      const strings = [...texts].map(([id, text]) => textElement('string', text, { id }));
      return [`strings/strings.${locale.toLowerCase()}.xml`, xmlFile(element('strings', {}, ...strings))] as const;
    });
    return Object.fromEntries(files);
  }
}
