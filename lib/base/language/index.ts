// The languages of the admin. The browser runs this too, so it must run without Node.
import { fill } from './fill';
import { formatMessage } from './format-message';
import { languageTag } from './language-tag';
import portuguese from './languages/pt_BR.json';
import type { Message } from './message';
import { messageInPortuguese } from './wordings';

export { formatMessage, languageTag };
export { englishOnly, joined, message, type Message, type MessageCode, type MessageParameters } from './message';

export const LANGUAGES = { en_US: 'English', pt_BR: 'Português' };

export type Language = keyof typeof LANGUAGES;

export const LANGUAGE_COOKIE = 'portico.language';

/** The one that was chosen, or else the first of the browser's that the admin speaks. */
export function chooseLanguage(chosen: string | undefined, accepted: string | null): Language {
  const first = /\b(en|pt)(?![a-z])/i.exec(`${chosen ?? ''},${accepted ?? ''}`)?.[1];
  return first?.toLowerCase() === 'pt' ? 'pt_BR' : 'en_US';
}

/** Takes an English text, in which `{0}` and so on stand for the values, or a message of the server. */
export type Translate = (text: string | Message, ...values: (string | number)[]) => string;

const inPortuguese = (text: string): string =>
  Object.hasOwn(portuguese.texts, text)
    ? portuguese.texts[text as keyof typeof portuguese.texts]
    : messageInPortuguese(text);

export function translator(language: string): Translate {
  return (text, ...values) =>
    typeof text !== 'string'
      ? formatMessage(text, language)
      : fill(language === 'pt_BR' ? inPortuguese(text) : text, values);
}

export function formatSize(bytes: number, locale: string): string {
  const power = Math.min(3, Math.floor(Math.log2(Math.max(1, bytes)) / 10));
  const number = (bytes / 1024 ** power).toLocaleString(languageTag(locale), {
    maximumFractionDigits: power > 1 ? 1 : 0,
  });
  return `${number} ${['B', 'KB', 'MB', 'GB'][power]}`;
}
