import { PrismaPg } from '@prisma/adapter-pg';
import type pg from 'pg';
import { englishOnly } from '@/lib/base/language';
import { errorCode, errorMessage, PorticoError } from './errors';
import { type Prisma, PrismaClient } from './generated/client';
import { log } from './log';
import { portal } from './portal';
import { type PoolOptions, PostgresPool } from './postgres-pool';
import { readSettings } from './settings';

/** The client, or a transaction on it. */
export type Db = Prisma.TransactionClient;

interface Connection {
  pool: pg.Pool;
  /** For the job queue and for whatever listens, so that requests neither wait for them nor starve them. */
  backgroundPool: PostgresPool;
  /** False for a connection of the background pool that leads through a pooler. */
  canListen(client: pg.ClientBase): boolean;
  client: PrismaClient;
  /** The names of prepared statements, by their text. A pooler would lose them, and only a connection tells of one. */
  statements: { names: Map<string, string>; isPooled?: boolean };
}

/** Four of them listen, except on a serverless platform. */
export const BACKGROUND_CONNECTIONS = 6;

declare module './portal' {
  interface Portal {
    connection?: Connection;
  }
}

/**
 * The job queue listens without being asked, and also polls. Through a pooler its LISTEN would stay on a session that
 * others then get.
 */
function ignoreListen(client: pg.ClientBase): void {
  const query = client.query.bind(client) as (...args: unknown[]) => unknown;
  const isListen = (statement: unknown): boolean => typeof statement === 'string' && /^(UN)?LISTEN /.test(statement);
  Object.assign(client, {
    query: (statement: unknown, ...rest: unknown[]) => query(isListen(statement) ? 'SELECT 1' : statement, ...rest),
  });
}

function createPool(setting: string, url: string, options: PoolOptions): PostgresPool {
  try {
    return new PostgresPool(url, options);
  } catch (error) {
    throw new PorticoError(400, englishOnly('invalid_setting', `${setting}: ${errorMessage(error)}`));
  }
}

export function connectDatabase(url: string): Connection {
  const { databaseDirectUrl, databaseAuthority: authority, databasePoolSize } = readSettings();
  const pooledClients = new WeakSet<pg.ClientBase>();
  const statements: Connection['statements'] = { names: new Map() };
  const pool = createPool('DATABASE_URL', url, {
    authority,
    max: databasePoolSize,
    prepare(_client, isPooled) {
      statements.isPooled ||= isPooled;
    },
  });
  const backgroundPool = createPool(
    databaseDirectUrl ? 'DATABASE_DIRECT_URL' : 'DATABASE_URL',
    databaseDirectUrl ?? url,
    {
      authority,
      max: BACKGROUND_CONNECTIONS,
      prepare(client, isPooled) {
        // Some hosts put a proxy even before their direct address, and that looks like a pooler.
        if (!isPooled || databaseDirectUrl) return;
        pooledClients.add(client);
        ignoreListen(client);
      },
    },
  );
  const logLostConnection = (error: Error): void =>
    log().warn({ reason: error.message }, 'An idle database connection was lost');
  pool.on('error', logLostConnection);
  backgroundPool.on('error', logLostConnection);
  // The job queue takes a pool without such a listener for one whose connections have no error handler.
  backgroundPool.on('connect', () => undefined);
  const connection: Connection = {
    pool,
    backgroundPool,
    canListen: (client) => !pooledClients.has(client),
    client: new PrismaClient({ adapter: new PrismaPg(pool) }),
    statements,
  };
  portal().connection = connection;
  return connection;
}

export function database(): Connection {
  const { connection } = portal();
  if (connection) return connection;
  const { databaseUrl } = readSettings();
  if (!databaseUrl) {
    throw new PorticoError(
      503,
      englishOnly('invalid_setting', 'Set DATABASE_URL, or use "npm start" for the embedded database.'),
    );
  }
  return connectDatabase(databaseUrl);
}

export async function disconnectDatabase(): Promise<void> {
  const { connection } = portal();
  portal().connection = undefined;
  await connection?.client.$disconnect();
  await connection?.pool.end();
  await connection?.backgroundPool.drainAndEnd();
}

const UNAVAILABLE_CODES = new Set(['P1001', 'P1002', 'P1008', 'P1017', 'P2024', 'ECONNREFUSED', 'ECONNRESET', 'EPIPE']);
const UNAVAILABLE_TEXT =
  /can't reach database|connection terminated|terminating connection|closed the connection|not queryable|timeout exceeded when trying to connect|database system is/i;

export function isDatabaseUnavailable(error: unknown): boolean {
  return UNAVAILABLE_CODES.has(errorCode(error) ?? '') || UNAVAILABLE_TEXT.test(errorMessage(error));
}
