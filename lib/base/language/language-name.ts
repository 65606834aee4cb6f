import { languageTag } from './language-tag';

const languageOf = (locale: string): string => locale.split('_')[0] ?? locale;

/** In that language itself, and with its region only where another locale has the same language. */
export function languageName(locale: string, locales: string[]): string {
  const tag = languageTag(locale);
  const sharesLanguage = locales.filter((other) => languageOf(other) === languageOf(locale)).length > 1;
  const names = new Intl.DisplayNames(tag, { type: 'language' });
  const name = names.of(sharesLanguage ? tag : languageOf(locale)) ?? tag;
  return name.replace(/^./u, (first) => first.toLocaleUpperCase(tag));
}
