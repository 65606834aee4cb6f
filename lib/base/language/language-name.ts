import { languageTag } from './language-tag';
import { memoize } from './memoize';

const languageOf = (locale: string): string => locale.split('_')[0] ?? locale;

const nameIn = memoize(20_000, (tag: string, named: string): string => {
  const name = new Intl.DisplayNames(tag, { type: 'language' }).of(named) ?? tag;
  return name.replace(/^./u, (first) => first.toLocaleUpperCase(tag));
});

/** In that language itself, and with its region only where another locale has the same language. */
export function languageName(locale: string, locales: string[]): string {
  const tag = languageTag(locale);
  const sharesLanguage = locales.filter((other) => languageOf(other) === languageOf(locale)).length > 1;
  return nameIn(tag, sharesLanguage ? tag : languageOf(locale));
}
