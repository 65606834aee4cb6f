import { escapeAttribute } from 'entities';
import { fileIdsOf, holdsFiles, leavesOf, type FieldDefinition, type Fields } from '@/lib/definitions/fields';
import type { Db } from '@/lib/base/platform';
import { describeFiles, type FileInfo } from './file-info';

interface Described {
  id: string;
  fields: FieldDefinition[];
  values: Fields;
}

/**
 * For each row, its files by the path of their field, which for one of the source's own is its id.
 * A field that holds an address has no entry.
 */
export async function filesOfRows(db: Db, rows: Described[], locale?: string): Promise<Record<string, FileInfo[]>[]> {
  const references = rows.map(({ id, fields, values }) =>
    leavesOf(fields, values).flatMap(({ field, value, path }) => {
      const ids = holdsFiles(field) ? fileIdsOf(value) : [];
      return ids.length > 0 ? { path, ids, ownId: field.roles.includes('isPrimaryFile') ? id : undefined } : [];
    }),
  );
  const all = references.flat().flatMap(({ ids, ownId }) => (ownId ? [...ids, ownId] : ids));
  const infos = await describeFiles(db, [...new Set(all)], locale);
  function filesOf({ ids, ownId }: { ids: string[]; ownId?: string }): FileInfo[] {
    const own = infos.get(ownId ?? '');
    const files = ids.flatMap((id) => infos.get(id) ?? []);
    // A library's item is known by its own address, which outlasts a replacement, unless a draft holds another file.
    return own && own.sha256 === files[0]?.sha256 ? [own] : files;
  }
  return references.map((each) => Object.fromEntries(each.map((reference) => [reference.path, filesOf(reference)])));
}

/** In sanitised HTML, where every attribute is in double quotes. */
const PLAIN_IMAGE = /<img\b(?![^>]* srcset=")([^>]*?) src="(\/lumis\/files\/[^"?#]*)"([^>]*)>/g;

/** Returns what gives the portal's images in these texts their renditions and dimensions. */
export async function imageEnricher(db: Db, texts: string[], locale: string): Promise<(html: string) => string> {
  const ids = texts.flatMap((html) => [...html.matchAll(PLAIN_IMAGE)].flatMap(([, , src]) => fileIdsOf(src)));
  const infos = await describeFiles(db, [...new Set(ids)], locale);
  return (html) =>
    html.replace(PLAIN_IMAGE, (tag, before: string, given: string, after: string) => {
      const { src, srcset, width, height, url = '' } = infos.get(fileIdsOf(given)[0] ?? '') ?? {};
      if (!src) return tag;
      // The text's own path stays, so that a file which the reader may not see does not give its name away.
      const asGiven = (text: string): string => escapeAttribute(text).replaceAll(url.replace(/\?.*/, ''), () => given);
      const has = (name: string): boolean => new RegExp(` ${name}="`).test(before + after);
      const added = [
        srcset && `srcset="${asGiven(srcset)}"`,
        srcset && !has('sizes') && 'sizes="(min-width: 800px) 800px, 100vw"',
        width && !has('(width|height)') && `width="${width}" height="${height}"`,
        !has('loading') && 'loading="lazy"',
      ];
      return `<img${before} ${[`src="${asGiven(src)}"`, ...added].filter(Boolean).join(' ')}${after}>`;
    });
}
