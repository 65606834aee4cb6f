import type pg from 'pg';
import { z } from 'zod';

export const BACKUP_FORMAT = 'portico-backup';
export const BACKUP_VERSION = 1;
export const MANIFEST = 'backup.json';
export const JOBS = 'jobs.jsonl';

export const manifestSchema = z.object({
  format: z.literal(BACKUP_FORMAT),
  version: z.int(),
  /** Those that its tables had been through. */
  migrations: z.array(z.string()).min(1),
  /** Those that monitoring has a partition for. */
  months: z.array(z.string().regex(/^\d{4}-\d\d$/)),
});

/** The base folders, which may be in S3. Renditions are made again. */
export const STORES = ['files', 'shared', 'data'] as const;

/** Of the data folder. Its secrets belong to the installation, and stay. */
export const FOLDERS = ['services', 'config', 'structure'];

/**
 * The search index is built again, sessions end, a server that starts reads the whole structure, and an import that
 * someone had started must not run on a copy.
 */
const LEFT_OUT = [
  '_prisma_migrations',
  'SearchIndex',
  'SearchTask',
  'SearchWord',
  'Session',
  'StructureChange',
  'UserJob',
];

export const tablePath = (name: string): string => `tables/${name.replaceAll('"', '')}.jsonl`;

/** Quoted, and with their schemas. */
export async function tablesOf(client: pg.ClientBase): Promise<string[]> {
  const { rows } = await client.query<{ name: string }>(
    `SELECT format('%I.%I', nspname, relname) AS name FROM pg_class c JOIN pg_namespace n ON n.oid = relnamespace
    WHERE nspname IN (current_schema(), 'monitor') AND relkind IN ('r', 'p') AND NOT relispartition AND relname <> ALL($1) ORDER BY 1`,
    [LEFT_OUT],
  );
  return rows.map(({ name }) => name);
}
