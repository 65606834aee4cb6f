import { forScreens } from './for-screens';
import { formatMessage } from './format-message';
import { ENGLISH, findLanguage, LANGUAGE_FILES } from './language-files';
import type { Message } from './message';
import { replacePlaceholders } from './replace-placeholders';

/** Takes a message, or an English text of the admin in which `{0}` and so on stand for the values. */
export type Translate = (text: string | Message, ...values: (string | number)[]) => string;

export function translator(locale: string): Translate {
  const language = findLanguage(locale) ?? ENGLISH;
  const texts = LANGUAGE_FILES[language]?.texts ?? {};
  return (text, ...values) => {
    if (typeof text !== 'string') return formatMessage(forScreens(text), language);
    const translated = Object.hasOwn(texts, text) ? texts[text] : undefined;
    return replacePlaceholders(translated || text, values);
  };
}
