import type { FieldDefinition } from '@/lib/definitions';
import { readSettings } from '@/lib/platform';
import { languageTag } from '@/lib/structure';

export interface FileLimits {
  maxBytes: number;
  /** In lower case, without the dot. None allow any. */
  extensions: string[];
}

export const IMAGE_EXTENSIONS = ['jpg', 'jpeg', 'png', 'gif', 'webp', 'avif', 'svg', 'tif', 'tiff'];

/** @param allowed a control's `allowedFileExtensions`, such as `*.jpg;*.png` */
export function limitsOf(field?: FieldDefinition, allowed = ''): FileLimits {
  const listed = allowed
    .toLowerCase()
    .split(/[\s;,|]+/)
    .filter(Boolean)
    .map((pattern) => pattern.replace(/^\*?\./, ''));
  const own = listed.includes('*') ? [] : listed;
  return {
    maxBytes: Math.min(readSettings().maxFileBytes, field?.maxSize || Infinity),
    extensions: own.length === 0 && field?.dataType === 'image' ? IMAGE_EXTENSIONS : own,
  };
}

export function formatSize(bytes: number, locale: string): string {
  const power = Math.min(3, Math.floor(Math.log2(Math.max(1, bytes)) / 10));
  const number = (bytes / 1024 ** power).toLocaleString(languageTag(locale), {
    maximumFractionDigits: power > 1 ? 1 : 0,
  });
  return `${number} ${['B', 'KB', 'MB', 'GB'][power]}`;
}
