import { IntlMessageFormat } from 'intl-messageformat';
import { ENGLISH, findLanguage, LANGUAGE_FILES } from './language-files';
import { languageTag } from './language-tag';
import { type Message, message, type MessageParameters } from './message';

const formats = new Map<string, IntlMessageFormat>();

function formatOf(code: string, language: string): IntlMessageFormat | undefined {
  const key = `${language} ${code}`;
  const messages = LANGUAGE_FILES[language]?.messages ?? {};
  const pattern = Object.hasOwn(messages, code) ? messages[code] : undefined;
  if (pattern && !formats.has(key)) {
    formats.set(key, new IntlMessageFormat(pattern, languageTag(language), undefined, { ignoreTag: true }));
  }
  return formats.get(key);
}

function formatParameter(value: MessageParameters[string], language: string): string | number {
  if (typeof value !== 'object') return value;
  if ('code' in value) return formatMessage(value, language);
  return value.items.map((item) => formatParameter(item, language)).join(value.separator);
}

/** For words that people have written in several languages, such as a field's label. */
export function inEachLanguage(textIn: (language: string) => string): Message {
  const texts = Object.keys(LANGUAGE_FILES).map((language) => [language, textIn(language)] as const);
  return { code: 'plain_text', parameters: { ...Object.fromEntries(texts), text: textIn(ENGLISH) } };
}

/** In the language, or else in English. The parameter `suggestion` adds "Did you mean…?" to any message. */
export function formatMessage({ code, parameters }: Message, locale: string = ENGLISH): string {
  const language = findLanguage(locale) ?? ENGLISH;
  const entries = Object.entries(parameters).map(([name, value]) => [name, formatParameter(value, language)]);
  const values = Object.fromEntries(entries) as Record<string, string | number>;
  const text =
    tryFormat(code, language, values) ??
    tryFormat(code, ENGLISH, values) ??
    String(values[language] ?? values.text ?? code);
  if (values.suggestion === undefined) return text;
  return `${text} ${formatMessage(message('did_you_mean', { name: values.suggestion }), language)}`;
}

/** A faulty translation, or a message that another release stored with other parameters, must not break a screen. */
function tryFormat(code: string, language: string, values: Record<string, string | number>): string | undefined {
  try {
    return formatOf(code, language)?.format(values).toString();
  } catch {
    return undefined;
  }
}
