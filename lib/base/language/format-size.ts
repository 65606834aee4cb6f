import { languageTag } from './language-tag';
import { memoize } from './memoize';

const UNITS = ['B', 'KB', 'MB', 'GB'];

const numberFormat = memoize(
  10_000,
  (tag: string, digits: string) => new Intl.NumberFormat(tag, { maximumFractionDigits: Number(digits) }),
);

export function formatSize(bytes: number, locale: string): string {
  const powerOf1024 = Math.floor(Math.log2(Math.max(1, bytes)) / Math.log2(1024));
  const power = Math.min(UNITS.length - 1, powerOf1024);
  const number = numberFormat(languageTag(locale), power > 1 ? '1' : '0').format(bytes / 1024 ** power);
  return `${number} ${UNITS[power]}`;
}
