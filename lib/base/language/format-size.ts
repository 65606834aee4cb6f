import { languageTag } from './language-tag';

const UNITS = ['B', 'KB', 'MB', 'GB'];

export function formatSize(bytes: number, locale: string): string {
  const powerOf1024 = Math.floor(Math.log2(Math.max(1, bytes)) / Math.log2(1024));
  const power = Math.min(UNITS.length - 1, powerOf1024);
  const number = (bytes / 1024 ** power).toLocaleString(languageTag(locale), {
    maximumFractionDigits: power > 1 ? 1 : 0,
  });
  return `${number} ${UNITS[power]}`;
}
