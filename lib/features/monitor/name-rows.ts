// A report's channel may hold parts that are closed to its reader. Their rows are left out.
import { can, type Viewer } from '@/lib/model/access';
import { findItems, sourceOfItem, textOfRole, viewFor } from '@/lib/model/content';
import { loadCatalog } from '@/lib/definitions/catalog';
import { findReadableFiles } from '@/lib/model/media';
import type { Db } from '@/lib/base/platform';
import { textsIn } from '@/lib/model/structure';
import { pathKey } from '@/lib/model/urls';
import type { Dimension } from './dimensions';

export interface Named {
  name: string;
  note?: string;
  href?: string;
}

type Reader = Viewer & { db: Db };
type Namer = (reader: Reader, values: string[]) => Promise<(value: string) => Named | undefined>;

async function titlesOf(reader: Reader, ids: string[]): Promise<(id: string, locale?: string) => Named | undefined> {
  const { db, structure } = reader;
  const catalog = await loadCatalog();
  const items = await findItems(db, { view: viewFor(reader), ids });
  return (id, locale) => {
    const own = items.filter((item) => item.id === id);
    const instance = own[0] && structure.serviceInstance(own[0].serviceInstanceId);
    const wanted = locale ?? (instance && structure.websiteOf(instance.channelId)?.locales[0]);
    const item = own.find((each) => each.locale === wanted) ?? own[0];
    const source = item && sourceOfItem({ structure, catalog }, item);
    return source && { name: textOfRole(item, source, 'isPrimaryName'), note: instance?.name };
  };
}

/** A value is a website's id and a path, or `//` and the address of another site's page. */
const namePages: Namer = async (reader, values) => {
  const { db, structure } = reader;
  const keyOf = (value: string): string => pathKey(value.slice(0, 32), value.slice(32));
  const rows = await db.webPath.findMany({ where: { key: { in: values.map(keyOf) } } });
  const titleOf = await titlesOf(
    reader,
    rows.flatMap(({ type, resourceId }) => (type === 'content' ? resourceId : [])),
  );
  return (value) => {
    if (value.startsWith('//')) return { name: value.slice(2) };
    const row = rows.find(({ key }) => key === keyOf(value));
    const website = structure.rows.websites.find(({ id }) => id === row?.websiteId);
    if (!row || !website || row.target) return can(reader, 'MANAGE_PORTAL') ? { name: value.slice(32) } : undefined;
    const { type, resourceId: id, locale, path } = row;
    const node =
      type !== 'content' &&
      structure.has(id) &&
      can(reader, 'VIEW', id) &&
      (type === 'page' ? structure.page(id) : structure.channel(id));
    const name = node ? textsIn(node, locale).name : titleOf(id, locale)?.name;
    const href = website.hosts[0] ? `//${website.hosts[0]}${path}` : path;
    return name === undefined ? undefined : { name, note: href.replace(/^\/\//, ''), href: encodeURI(href) };
  };
};

const nameFiles: Namer = async (reader, ids) => {
  const files = await findReadableFiles(reader, ids);
  return (id) => files.get(id)?.stored && { name: files.get(id)?.stored.name ?? '' };
};

const nameFailedSearches: Namer = () =>
  Promise.resolve((value) => ({ name: value.slice(value.indexOf(' ') + 1), note: value.split(' ')[0] || undefined }));

const NAMERS: Partial<Record<Dimension, Namer>> = {
  pages: namePages,
  content: titlesOf,
  downloads: nameFiles,
  failedSearches: nameFailedSearches,
};

export async function nameRows<Row extends { value: string }>(
  reader: Reader,
  dimension: Dimension,
  rows: Row[],
): Promise<(Row & Named)[]> {
  const nameOf = await NAMERS[dimension]?.(
    reader,
    rows.map(({ value }) => value),
  );
  return rows.flatMap((row) => {
    const named = nameOf ? nameOf(row.value) : { name: row.value };
    return named ? { ...row, ...named } : [];
  });
}
