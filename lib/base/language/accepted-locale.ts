import { languageTag } from './language-tag';

const MAX_HEADER_LENGTH = 1000;
const RANGE = /^\s*(\*|[a-z]{2,8}(?:[-_][a-z\d]{1,8})*)\s*(?:;\s*q\s*=\s*([01](?:\.\d*)?)\s*)?$/;

/** The most wanted first. What is no range is passed over. */
function readRanges(header: string): { tag: string; quality: number }[] {
  const entries = header.slice(0, MAX_HEADER_LENGTH).toLowerCase().split(',');
  const ranges = entries.flatMap((entry) => {
    const [, tag, quality = '1'] = RANGE.exec(entry) ?? [];
    return tag && Number(quality) <= 1 ? { tag: languageTag(tag), quality: Number(quality) } : [];
  });
  return ranges.sort((a, b) => b.quality - a.quality);
}

const tagOf = (locale: string): string => languageTag(locale).toLowerCase();

const languageOf = (tag: string): string | undefined => tag.split('-')[0];

/** The locale that an Accept-Language header prefers. Another region of a language comes before the next language. */
export function acceptedLocale(header: string, locales: string[]): string | undefined {
  const ranges = readRanges(header);
  const wanted = ranges.filter(({ quality }) => quality > 0).map(({ tag }) => tag);
  const refused = ranges.filter(({ quality }) => quality === 0).map(({ tag }) => tag);
  const isRefused = (tag: string): boolean =>
    !wanted.includes(tag) && refused.some((range) => range === tag || range === languageOf(tag));
  const offered = locales.filter((locale) => !isRefused(tagOf(locale)));
  for (const tag of wanted) {
    const match =
      offered.find((locale) => tagOf(locale) === tag) ??
      offered.find((locale) => tag === '*' || languageOf(tagOf(locale)) === languageOf(tag));
    if (match) return match;
  }
  return undefined;
}
