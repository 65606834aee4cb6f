// The languages of the admin. The browser runs this too, so it must run without Node.
import { fill } from './fill';
import { messageInPortuguese } from './messages';
import portuguese from './pt-br.json';

export const LANGUAGES = { en_US: 'English', pt_BR: 'Português' };

export type Language = keyof typeof LANGUAGES;

export const LANGUAGE_COOKIE = 'portico.language';

/** The one that was chosen, or else the first of the browser's that the admin speaks. */
export function chooseLanguage(chosen: string | undefined, accepted: string | null): Language {
  const first = /\b(en|pt)(?![a-z])/i.exec(`${chosen ?? ''},${accepted ?? ''}`)?.[1];
  return first?.toLowerCase() === 'pt' ? 'pt_BR' : 'en_US';
}

/** `pt_BR` as HTML and Intl spell it. */
export const languageTag = (locale: string): string => locale.replaceAll('_', '-');

/** Takes an English text, in which `{0}` and so on stand for the values, or a message of the server. */
export type Translate = (text: string, ...values: (string | number)[]) => string;

const inPortuguese = (text: string): string =>
  Object.hasOwn(portuguese, text) ? portuguese[text as keyof typeof portuguese] : messageInPortuguese(text);

export function translator(language: string): Translate {
  return (text, ...values) => fill(language === 'pt_BR' ? inPortuguese(text) : text, values);
}

export function formatSize(bytes: number, locale: string): string {
  const power = Math.min(3, Math.floor(Math.log2(Math.max(1, bytes)) / 10));
  const number = (bytes / 1024 ** power).toLocaleString(languageTag(locale), {
    maximumFractionDigits: power > 1 ? 1 : 0,
  });
  return `${number} ${['B', 'KB', 'MB', 'GB'][power]}`;
}
