import pg from 'pg';
import { decodeSource, FileTree } from '@/lib/base/files';
import { englishOnly } from '@/lib/base/language';
import { errorMessage, portal, PorticoError, PostgresPool, type Prisma, readSettings } from '@/lib/base/platform';
import { parseXml } from '@/lib/base/xml';
import type { Table } from './types';

const TIMEOUT_MS = 10_000;
const POOL_SIZE = 5;

export interface Answer {
  rows: Record<string, unknown>[];
  affected: number;
  insertId?: number;
}

/** One connection, taken from its pool. Values are always sent apart from the SQL. */
export interface Session {
  query(statement: Prisma.Sql): Promise<Answer>;
  command(text: 'BEGIN' | 'COMMIT' | 'ROLLBACK'): Promise<unknown>;
  release(): void;
}

export interface Connection {
  dialect: Table['dialect'];
  open(): Promise<Session>;
  close(): Promise<void>;
}

declare module '@/lib/base/platform/portal' {
  interface Portal {
    externalConnections: Map<string, { url: string; connection: Promise<Connection> }>;
  }
}

/** The database that `config/connection/<id>.json` or `.xml` of the data folder names. A changed file takes effect at once. */
export async function connectionNamed(id: string): Promise<Connection> {
  const url = await readUrl(id);
  const connections = portal().externalConnections;
  const cached = connections.get(id);
  if (cached?.url === url) return cached.connection;
  void cached?.connection.then((old) => old.close()).catch(() => undefined);
  const connection = url.startsWith('postgres') ? Promise.resolve(connectToPostgres(url)) : connectToMysql(url);
  connections.set(id, { url, connection });
  return connection;
}

export async function queryOnce(connection: Connection, statement: Prisma.Sql): Promise<Answer> {
  const session = await connection.open();
  return session.query(statement).finally(() => session.release());
}

async function readUrl(id: string): Promise<string> {
  const folder = new FileTree(readSettings().dataFolder).folder('config/connection');
  const json = await folder.read(`${id}.json`);
  const xml = await folder.read(`${id}.xml`);
  const file = `config/connection/${id}.${xml && !json ? 'xml' : 'json'}`;
  if (!json && !xml) {
    throw new PorticoError(
      500,
      englishOnly('invalid_setting', `The connection "${id}" is not configured: the data folder has no ${file}.`),
    );
  }
  try {
    const url = json
      ? new URL((JSON.parse(decodeSource(json)) as { url: string }).url)
      : hibernateUrl(xml ?? Buffer.of(), file);
    if (/^(postgres|postgresql|mysql|mariadb):$/.test(url.protocol)) return url.href;
  } catch {
    // The parser's message would quote the file, and so the password.
  }
  throw new PorticoError(
    500,
    englishOnly('invalid_setting', `${file} must hold a postgresql://, mysql:// or mariadb:// URL.`),
  );
}

function hibernateUrl(bytes: Buffer, file: string): URL {
  const properties = parseXml(bytes, file).descendantsAndSelf();
  // Hibernate's own names, or those of the pool that it is configured with.
  const property = (names: string): string => {
    const pattern = new RegExp(`(connection|hikari|dataSource)\\.(${names})$`, 'i');
    return properties.find(({ attributes }) => pattern.test(attributes.name ?? ''))?.text ?? '';
  };
  const url = new URL(property('url|jdbcUrl').replace(/^jdbc:/, ''));
  const ssl = url.searchParams.get('sslmode');
  url.username = encodeURIComponent(property('username|user'));
  url.password = encodeURIComponent(property('password'));
  url.search = ssl ? `sslmode=${ssl}` : '';
  return url;
}

function connectToPostgres(connectionString: string): Connection {
  // Dates stay as the server writes them: pg would read them in this machine's time zone.
  const { DATE, TIMESTAMP, TIMESTAMPTZ } = pg.types.builtins;
  const dateTypes: number[] = [DATE, TIMESTAMP, TIMESTAMPTZ];
  const getTypeParser = (type: number): unknown => (dateTypes.includes(type) ? String : pg.types.getTypeParser(type));
  const pool = new PostgresPool(connectionString, {
    max: POOL_SIZE,
    query_timeout: TIMEOUT_MS * 2,
    types: { getTypeParser },
    allowExitOnIdle: true,
    // A pooler would pass the limit on to its other clients.
    prepare: (client, isPooled) => isPooled || client.query(`SET statement_timeout = ${TIMEOUT_MS}`),
  });
  pool.on('error', () => undefined);
  return {
    dialect: 'postgresql',
    close: () => pool.end(),
    async open() {
      const client = await pool.connect().catch(throwUnreachable);
      return {
        async query({ text, values }) {
          const { rows, rowCount } = await client.query<Record<string, unknown>>(text, values);
          return { rows, affected: rowCount ?? 0 };
        },
        command: (text) => client.query(text),
        release: () => client.release(),
      };
    },
  };
}

async function connectToMysql(uri: string): Promise<Connection> {
  const { createPool } = await import('mysql2/promise');
  const pool = createPool({
    uri,
    connectionLimit: POOL_SIZE,
    connectTimeout: TIMEOUT_MS,
    dateStrings: true,
    supportBigNumbers: true,
    maxPreparedStatements: 200,
  });
  pool.pool.on('connection', (connection) => connection.query("SET time_zone = '+00:00'", () => undefined));
  return {
    dialect: 'mysql',
    close: () => pool.end(),
    async open() {
      const client = await pool.getConnection().catch(throwUnreachable);
      return {
        async query({ sql, values }) {
          const [result] = await client.execute({ sql, timeout: TIMEOUT_MS }, values as string[]);
          return Array.isArray(result)
            ? { rows: result as Answer['rows'], affected: 0 }
            : { rows: [], affected: result.affectedRows, insertId: result.insertId };
        },
        command: (text) => client.query(text),
        release: () => client.release(),
      };
    },
  };
}

function throwUnreachable(error: unknown): never {
  throw new Error(`The external database cannot be reached: ${errorMessage(error)}`);
}
