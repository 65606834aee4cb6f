import type { Db, Prisma } from '@/lib/base/platform';
import type { StructureRows } from './model';
import type { ChangedIds } from './revision-log';

/** The structure's tables as they are, with what is in the trash. */
export interface StoredRows extends StructureRows {
  trash: { id: string }[];
}

type Row = { id: string; position?: number } | { targetId: string; position?: undefined };

interface Table {
  name: Prisma.ModelName;
  /** All rows, or those with some ids. */
  read(db: Db, id?: { in: string[] }): Promise<Row[]>;
}

const TABLES: Record<keyof StoredRows, Table> = {
  accessLists: { name: 'AccessList', read: (db, targetId) => db.accessList.findMany({ where: { targetId } }) },
  pageLinks: { name: 'PageLink', read: (db, id) => db.pageLink.findMany({ where: { id } }) },
  websites: { name: 'Website', read: (db, id) => db.website.findMany({ where: { id } }) },
  channels: { name: 'Channel', read: (db, id) => db.channel.findMany({ where: { id } }) },
  pages: { name: 'Page', read: (db, id) => db.page.findMany({ where: { id } }) },
  serviceInstances: { name: 'ServiceInstance', read: (db, id) => db.serviceInstance.findMany({ where: { id } }) },
  interfaceInstances: { name: 'InterfaceInstance', read: (db, id) => db.interfaceInstance.findMany({ where: { id } }) },
  trash: {
    name: 'Trash',
    read: (db, id) => db.trash.findMany({ where: { id, kind: { not: 'content' } }, select: { id: true } }),
  },
};

const idOf = (row: Row): string => ('id' in row ? row.id : row.targetId);

function byPositionAndId(a: Row, b: Row): number {
  return (a.position ?? 0) - (b.position ?? 0) || (idOf(a) < idOf(b) ? -1 : 1);
}

async function mapTables(rowsOf: (table: Table, key: keyof StoredRows) => Promise<Row[]>): Promise<StoredRows> {
  const stored = {} as Record<keyof StoredRows, unknown[]>;
  for (const key of Object.keys(TABLES) as (keyof StoredRows)[]) stored[key] = await rowsOf(TABLES[key], key);
  // The JSON columns were validated when they were written.
  return stored as StoredRows;
}

export function readStoredRows(db: Db): Promise<StoredRows> {
  return mapTables(async (table) => {
    const rows = await table.read(db);
    return rows.sort(byPositionAndId);
  });
}

/** Reads only the rows that have changed. All others stay the very same objects. */
export function rereadStoredRows(db: Db, before: StoredRows, changed: ChangedIds): Promise<StoredRows> {
  return mapTables(async (table, key) => {
    const rows: Row[] = before[key];
    const ids = changed.get(table.name);
    if (!ids) return rows;
    const kept = rows.filter((row) => !ids.has(idOf(row)));
    const reread = await table.read(db, { in: [...ids] });
    return kept.concat(reread).sort(byPositionAndId);
  });
}
