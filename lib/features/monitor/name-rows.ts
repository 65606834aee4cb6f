// A report's channel may hold parts that are closed to its reader. Their rows are left out.
import type { Db, WebPath } from '@/lib/base/platform';
import { loadCatalog } from '@/lib/definitions/catalog';
import { can, type Viewer } from '@/lib/model/access';
import { findItems, sourceOfItem, textOfRole, viewFor } from '@/lib/model/content';
import { findReadableFiles } from '@/lib/model/media';
import { textsIn } from '@/lib/model/structure';
import { pathKey } from '@/lib/model/urls';
import type { Dimension } from './dimensions';

export interface Named {
  name: string;
  note?: string;
  href?: string;
}

const ID_LENGTH = 32;

export type Reader = Viewer & { db: Db };
type Namer = (reader: Reader, values: string[]) => Promise<(value: string) => Named | undefined>;

async function titlesOf(reader: Reader, ids: string[]): Promise<(id: string, locale?: string) => Named | undefined> {
  const { db, structure } = reader;
  const catalog = await loadCatalog();
  const items = await findItems(db, { view: viewFor(reader), ids });
  return (id, locale) => {
    const translations = items.filter((item) => item.id === id);
    const [first] = translations;
    if (!first) return undefined;
    const instance = structure.serviceInstance(first.serviceInstanceId);
    const wantedLocale = locale ?? structure.websiteOf(instance.channelId)?.locales[0];
    const item = translations.find((translation) => translation.locale === wantedLocale) ?? first;
    const source = sourceOfItem({ structure, catalog }, item);
    return source && { name: textOfRole(item, source, 'isPrimaryName'), note: instance.name };
  };
}

/** A value is a website's id and a path, or `//` and the address of another site's page. */
const namePages: Namer = async (reader, values) => {
  const { db, structure } = reader;
  const pathOf = (value: string): string => value.slice(ID_LENGTH);
  const keyOf = (value: string): string => pathKey(value.slice(0, ID_LENGTH), pathOf(value));
  const rows = await db.webPath.findMany({ where: { key: { in: values.map(keyOf) } } });
  const itemIds = rows.filter(({ type }) => type === 'content').map(({ resourceId }) => resourceId);
  const titleOf = await titlesOf(reader, itemIds);

  function nameOfResource({ type, resourceId: id, locale }: WebPath): string | undefined {
    const isVisibleNode = type !== 'content' && structure.has(id) && can(reader, 'VIEW', id);
    if (!isVisibleNode) return titleOf(id, locale)?.name;
    const node = type === 'page' ? structure.page(id) : structure.channel(id);
    return textsIn(node, locale).name;
  }

  return (value) => {
    if (value.startsWith('//')) return { name: value.slice(2) };
    const row = rows.find(({ key }) => key === keyOf(value));
    const website = structure.rows.websites.find(({ id }) => id === row?.websiteId);
    if (!row || !website || row.target) return can(reader, 'MANAGE_PORTAL') ? { name: pathOf(value) } : undefined;
    const name = nameOfResource(row);
    if (name === undefined) return undefined;
    const href = website.hosts[0] ? `//${website.hosts[0]}${row.path}` : row.path;
    return { name, note: href.replace(/^\/\//, ''), href: encodeURI(href) };
  };
};

const nameFiles: Namer = async (reader, ids) => {
  const files = await findReadableFiles(reader, ids);
  return (id) => {
    const stored = files.get(id)?.stored;
    return stored && { name: stored.name };
  };
};

/** A value is a locale, a space and the query. */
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
  const values = rows.map(({ value }) => value);
  const nameOf = await NAMERS[dimension]?.(reader, values);
  return rows.flatMap((row) => {
    const named = nameOf ? nameOf(row.value) : { name: row.value };
    return named ? { ...row, ...named } : [];
  });
}
