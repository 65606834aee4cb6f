import { createHash } from 'node:crypto';
import { normalizeText } from '@/lib/base/language';
import { Prisma } from '@/lib/base/platform';

export const MAX_PATH_LENGTH = 2000;

/** Decodes each run of escapes that is UTF-8, and leaves any other `%` as it is. */
export function decodePath(path: string): string {
  return path.replace(/(?:%[0-9a-f]{2})+/gi, (escapes) => {
    try {
      return decodeURIComponent(escapes);
    } catch {
      return escapes;
    }
  });
}

/** One spelling for a decoded path: composed characters, and no doubled or trailing slash. */
export function tidyPath(path: string): string {
  return `/${normalizeText(path).split('/').filter(Boolean).join('/')}`;
}

/** Equal for all spellings of a decoded path, in any letter case. */
export function pathKey(websiteId: string, path: string): string {
  return createHash('sha256')
    .update(websiteId + tidyPath(path).toLowerCase())
    .digest('hex')
    .slice(0, 32);
}

/** The same in a query, for a path that is tidy and in lower case. */
export function pathKeySql(websiteId: string, path: Prisma.Sql): Prisma.Sql {
  return Prisma.sql`left(encode(sha256(convert_to(${websiteId} || ${path}, 'UTF8')), 'hex'), 32)`;
}
