import { type Db, groupBy, type WebPath } from '@/lib/base/platform';
import { ancestorsOf, type Item } from '@/lib/model/content';
import { localePrefix, type Website } from '@/lib/model/structure';

/** One that only a draft has is taken last, since it is made from a title that visitors do not know. */
function chooseRow(rows: WebPath[], locale: string, { locales }: Website): WebPath | undefined {
  const ordered = [locale, ...locales].flatMap((each) => rows.filter((row) => row.locale === each));
  return ordered.find(({ wasPublic }) => wasPublic) ?? ordered[0];
}

/**
 * Returns a function that tells what the path of any of these pages begins with. A page above it that lacks its locale
 * lends the last segment of another translation. Undefined while one of them has no path yet, as during an import.
 */
export async function parentPaths(
  db: Db,
  pages: Item[],
): Promise<(page: Item, website: Website, channelPath: string | null) => string | null | undefined> {
  const ancestors = await ancestorsOf(db, [...new Set(pages.map(({ id }) => id))]);
  const ids = [...new Set([...ancestors.values()].flat())];
  const where = { resourceId: { in: ids }, isCurrent: true };
  const rows = groupBy(ids.length > 0 ? await db.webPath.findMany({ where }) : [], (row) => row.resourceId);
  return ({ id, locale }, website, channelPath) => {
    let path = channelPath;
    for (const ancestorId of ancestors.get(id) ?? []) {
      const row = chooseRow(rows.get(ancestorId) ?? [], locale, website);
      if (!row) return undefined;
      path =
        row.locale === locale
          ? row.path.slice(localePrefix(website, locale).length)
          : (path ?? '') + row.path.slice(row.path.lastIndexOf('/'));
    }
    return path;
  };
}
