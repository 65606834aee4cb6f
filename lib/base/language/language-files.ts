import { languages } from './generated/languages';

/** What a file in `languages/` holds. Whatever it lacks is shown in English. */
interface LanguageFile {
  /** In the language itself. */
  name: string;
  /** ICU messages, by code. */
  messages?: Record<string, string>;
  /** The admin's texts, by their English. */
  texts?: Record<string, string>;
  /** The `STR_` strings of the built-in services, by key. */
  strings?: Record<string, string>;
}

export const ENGLISH = 'en_US';

export const LANGUAGE_FILES: Record<string, LanguageFile> = languages;

/** The admin's language for a locale or a language tag: the same one, or else one of another country. */
export function findLanguage(locale: string): string | undefined {
  const wanted = locale.replace('-', '_').toLowerCase();
  const prefix = `${wanted.split('_')[0]}_`;
  const available = Object.keys(LANGUAGE_FILES);
  return (
    available.find((language) => language.toLowerCase() === wanted) ??
    available.find((language) => language.startsWith(prefix))
  );
}
