import pg from 'pg';
import { errorCode, errorMessage } from './errors';
import { type PostgresTls, readPostgresTls } from './postgres-tls';

const CONNECT_TIMEOUT_MS = 10_000;
const REFUSED_BY_HOST_RULES = '28000';

/**
 * Prisma sends instants without an offset, so a session in another zone would shift them. Poolers refuse the zone as a
 * startup option; PgBouncer keeps one that is set for each of its clients.
 */
const PREPARE_SESSION = `SELECT pg_backend_pid() AS pid,
  CASE WHEN current_setting('TimeZone') NOT IN ('UTC', 'Etc/UTC', 'GMT') THEN set_config('TimeZone', 'UTC', false) END`;

export interface PoolOptions extends Pick<pg.PoolConfig, 'max' | 'types' | 'query_timeout' | 'allowExitOnIdle'> {
  /** Certificates in PEM. */
  authority?: string;
  /** For each new connection. Through a pooler, each transaction may get another session. */
  prepare?(client: pg.ClientBase, isPooled: boolean): unknown;
}

type Connected = (error: Error | undefined, client: pg.PoolClient | undefined, release: () => void) => void;

export function lacksTls(error: unknown): boolean {
  return errorMessage(error).includes('does not support SSL');
}

/** A pool for a URL as libpq reads it. Its sessions are in UTC, also behind a pooler. */
export class PostgresPool extends pg.Pool {
  private readonly attempts: PostgresTls['attempts'];

  constructor(url: string, options: PoolOptions) {
    const { attempts, ...connection } = readPostgresTls(url, options.authority);
    async function onConnect(client: pg.ClientBase & { processID?: number }): Promise<void> {
      // A connection in use reports its loss through the failing query; without a listener it would also end the process.
      client.on('error', () => undefined);
      const { rows } = await client.query<{ pid: number }>(PREPARE_SESSION);
      // A pooler makes up the process id that it greets a client with.
      await options.prepare?.(client, rows[0]?.pid !== client.processID);
    }
    // eslint-disable-next-line @typescript-eslint/no-misused-promises -- the pool awaits it, though its types do not say so
    super({ ...options, ...connection, ssl: attempts[0], connectionTimeoutMillis: CONNECT_TIMEOUT_MS, onConnect });
    this.attempts = attempts;
  }

  override connect(): Promise<pg.PoolClient>;
  override connect(callback: Connected): void;
  override connect(callback?: Connected): Promise<pg.PoolClient> | void {
    const connected = this.connectWithFallback();
    if (!callback) return connected;
    connected.then(
      (client) => callback(undefined, client, client.release.bind(client)),
      (error: Error) => callback(error, undefined, () => undefined),
    );
  }

  /** `end` alone leaves those who wait for a connection to time out, such as a worker that is marking its job as done. */
  async drainAndEnd(): Promise<void> {
    if (this.waitingCount > 0) await this.query('SELECT').catch(() => undefined);
    await this.end();
  }

  /** Falls back from TLS to none, or the reverse, if `sslmode` allows. Later connections begin with what was tried last. */
  private async connectWithFallback(): Promise<pg.PoolClient> {
    const tried = this.options.ssl;
    try {
      return await super.connect();
    } catch (error) {
      const other = this.attempts.find((attempt) => attempt !== tried);
      const mayDependOnTls = lacksTls(error) || errorCode(error) === REFUSED_BY_HOST_RULES;
      if (other === undefined || !mayDependOnTls) throw error;
      this.options.ssl = other;
      return super.connect();
    }
  }
}
