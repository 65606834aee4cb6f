import type { Actor, Db, Prisma } from '@/lib/base/platform';
import type { Catalog, Operator, ServiceDefinition, SourceDefinition } from '@/lib/definitions/catalog';
import type { ExtensionContext, Value } from '@/lib/definitions/extensions';
import type { Circumstances, FieldDefinition, Fields } from '@/lib/definitions/fields';
import type { Category, Flow, ItemQuery, View } from '@/lib/model/content';
import type { Structure } from '@/lib/model/structure';

export interface SourceContext extends Circumstances, Pick<ExtensionContext, 'locale' | 'properties' | 'localize'> {
  db: Db;
  actor: Actor;
  structure: Structure;
  catalog: Catalog;
  service: ServiceDefinition;
  /** The interface's sources. Those that are related are joined. */
  sources: SourceDefinition[];
  view: View;
  /** The rows are for a page, which also shows what is published to the instance, and what stands in for a translation. */
  isForPage: boolean;
  /** What people read names, dates and messages in. In the admin it is their own, and not the content's. */
  language: string;
  flow: () => Flow;
  /** The website's first. */
  defaultLocale: string;
  parameters: URLSearchParams;
  /** While a filter by a category is being applied. */
  categories?: Category[];
  /** Rich text is compared without its tags, whose attributes may hold what visitors are not given. */
  ignoresMarkup?: boolean;
}

export interface RowWindow {
  /** Only the row with this primary key. */
  id?: string;
  offset?: number;
  limit?: number;
  wantsTotal?: boolean;
  /** Of a table, only the different values of the first field, and at most so many. */
  distinct?: number;
  /** Of the portal's items: which are read, in place of all in the context's locale. */
  items?: Pick<ItemQuery, 'locale' | 'among'>;
}

export interface SourceRow {
  id: string;
  values: Fields;
  /** For the key of a relation: the related row's name. */
  labels: Fields;
  /** Of an item that the portal stores. */
  version?: number;
  locale?: string;
  isHighlighted?: boolean;
  publishedAt?: string;
}

export interface SourceRows {
  rows: SourceRow[];
  /** The source's fields, and those of joined sources as `source.field`. */
  fields: FieldDefinition[];
  total: number;
}

export interface Comparison {
  field: FieldDefinition;
  operator: Operator;
  values: NonNullable<Value>[];
}

/** An empty `or` matches no row, and an empty `and` every row. */
export type Condition = Comparison | { isOr: boolean; members: Condition[] };

/** One source in a query. `from` is asked last, when the table knows which of its fields are used. */
export interface Table {
  dialect: 'postgresql' | 'mysql';
  key: Prisma.Sql;
  select(field: FieldDefinition): Prisma.Sql;
  /** The field as a value of its type, to compare. */
  typed(field: FieldDefinition): Prisma.Sql;
  sortKey(field: FieldDefinition): Prisma.Sql;
  bind(field: FieldDefinition, value: Value): Prisma.Sql;
  /** Whether a list has one of these values among its entries. Only the portal stores lists. */
  hasEntry?(field: FieldDefinition, values: Value[]): Prisma.Sql;
  /** `like` whatever the accents. Another database compares as its own collation does. */
  contains?(column: Prisma.Sql, typed: string): Prisma.Sql;
  /** Further columns of every row, and the order of rows that the source's own order leaves open. */
  extras: Prisma.Sql[];
  lastOrder: Prisma.Sql;
  from(): Prisma.Sql;
  /** The number of all its rows, where there is a quicker way than to count `from`. */
  size?(): Prisma.Sql;
}
