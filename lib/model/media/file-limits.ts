import { readSettings } from '@/lib/base/platform';
import type { FieldDefinition } from '@/lib/definitions/fields';

export interface FileLimits {
  maxBytes: number;
  /** In lower case, without the dot. An empty list allows any. */
  extensions: string[];
}

export const IMAGE_EXTENSIONS = ['jpg', 'jpeg', 'png', 'gif', 'webp', 'avif', 'svg', 'tif', 'tiff', 'heic', 'heif'];

/** Whoever allows one of these means the other too. */
const SPELLINGS = [
  ['jpg', 'jpeg'],
  ['tif', 'tiff'],
];

const spellingsOf = (extension: string): string[] => SPELLINGS.find((same) => same.includes(extension)) ?? [extension];

/** @param allowed a control's `allowedFileExtensions`, such as `*.jpg;*.png` */
export function limitsOf(field?: FieldDefinition, allowed = ''): FileLimits {
  const listed = allowed
    .toLowerCase()
    .split(/[\s;,|]+/)
    .filter(Boolean)
    .map((pattern) => pattern.replace(/^\*?\./, ''));
  const extensions = listed.includes('*') ? [] : [...new Set(listed.flatMap(spellingsOf))];
  const { type, roles = [] } = field ?? {};
  const isImage =
    type?.library === 'image' || (roles.includes('isIntroductionImage') && !roles.includes('isPrimaryFile'));
  return {
    maxBytes: Math.min(readSettings().maxFileBytes, field?.maxSize || Infinity),
    extensions: extensions.length === 0 && isImage ? IMAGE_EXTENSIONS : extensions,
  };
}
