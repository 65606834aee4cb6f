import { PrismaPg } from '@prisma/adapter-pg';
import pg from 'pg';
import { errorCode, errorMessage, PorticoError } from './errors';
import { PrismaClient, type Prisma } from './generated/client';
import { log } from './log';
import { processWide } from './process-wide';
import { readSettings } from './settings';

/** The client, or a transaction on it. */
export type Db = Prisma.TransactionClient;

interface Connection {
  url: string;
  pool: pg.Pool;
  client: PrismaClient;
}

const state = processWide<{ connection?: Connection }>('database', () => ({}));

export function connectDatabase(url: string): Connection {
  // Prisma sends instants without an offset, so a session in another zone would shift them.
  const options = '-c TimeZone=UTC';
  const pool = new pg.Pool({
    // Options in the URL would take the place of ours.
    connectionString: url.replace(/(?<=[?&]options=)[^&#]*/, `$&${encodeURIComponent(` ${options}`)}`),
    max: 13,
    connectionTimeoutMillis: 10_000,
    options,
  });
  pool.on('error', (error) => log().warn({ reason: error.message }, 'An idle database connection was lost'));
  // A connection in use reports its loss through the failing query; without a listener it would also end the process.
  pool.on('connect', (client) => client.on('error', () => undefined));
  return (state.connection = { url, pool, client: new PrismaClient({ adapter: new PrismaPg(pool) }) });
}

export function database(): Connection {
  if (state.connection) return state.connection;
  const { databaseUrl } = readSettings();
  if (!databaseUrl) throw new PorticoError(503, 'Set DATABASE_URL, or use "npm start" for the embedded database.');
  return connectDatabase(databaseUrl);
}

export async function disconnectDatabase(): Promise<void> {
  const { connection } = state;
  state.connection = undefined;
  await connection?.client.$disconnect();
  await connection?.pool.end();
}

const UNAVAILABLE_CODES = new Set(['P1001', 'P1002', 'P1008', 'P1017', 'P2024', 'ECONNREFUSED', 'ECONNRESET', 'EPIPE']);
const UNAVAILABLE_TEXT =
  /can't reach database|connection terminated|terminating connection|closed the connection|not queryable|timeout exceeded when trying to connect|database system is/i;

export function isDatabaseUnavailable(error: unknown): boolean {
  return UNAVAILABLE_CODES.has(errorCode(error) ?? '') || UNAVAILABLE_TEXT.test(errorMessage(error));
}
