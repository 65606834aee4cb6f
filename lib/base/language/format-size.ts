import { languageTag } from './language-tag';

export function formatSize(bytes: number, locale: string): string {
  const power = Math.min(3, Math.floor(Math.log2(Math.max(1, bytes)) / 10));
  const number = (bytes / 1024 ** power).toLocaleString(languageTag(locale), {
    maximumFractionDigits: power > 1 ? 1 : 0,
  });
  return `${number} ${['B', 'KB', 'MB', 'GB'][power]}`;
}
