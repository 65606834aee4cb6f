import { randomInt } from 'node:crypto';
import type pg from 'pg';
import { englishOnly } from '@/lib/base/language';
import { database, errorCode, errorMessage, lacksTls, PorticoError, type Settings } from '@/lib/base/platform';

const OLDEST_POSTGRES = 15;

function remedyFor(error: unknown, setting: string): string {
  const code = errorCode(error) ?? '';
  if (lacksTls(error)) return `Turn TLS on there, or put sslmode=prefer into ${setting}.`;
  if (code === 'ERR_INVALID_URL') return `In ${setting}, write any / # or ? of the password as %2F, %23 or %3F.`;
  if (code === 'ERR_TLS_CERT_ALTNAME_INVALID') return `Use the certificate's host in ${setting}, or sslmode=verify-ca.`;
  if (/SELF_SIGNED|UNABLE_TO_(GET|VERIFY)/.test(code)) {
    return `Put the certificate of its authority into DATABASE_CA, or name its file with sslrootcert in ${setting}.`;
  }
  return `Check ${setting}.`;
}

async function connectOrExplain(pool: pg.Pool, url: string, setting: string): Promise<pg.PoolClient> {
  try {
    return await pool.connect();
  } catch (error) {
    const place = URL.canParse(url) ? ` at ${new URL(url).host}` : '';
    const reason = errorMessage(error).replace(/\s+/g, ' ').trim();
    throw new PorticoError(
      503,
      englishOnly('server_failed', `The database${place} cannot be reached (${reason}). ${remedyFor(error, setting)}`),
    );
  }
}

/** Jobs would otherwise be queued in one database and looked for in another. Only the same database sees our lock as taken. */
async function checkDirectUrl(client: pg.ClientBase, directUrl: string): Promise<void> {
  const direct = await connectOrExplain(database().backgroundPool, directUrl, 'DATABASE_DIRECT_URL');
  const lock = `SELECT pg_try_advisory_xact_lock(${randomInt(2 ** 40)}) AS "isFree"`;
  try {
    await client.query(`BEGIN; ${lock}`);
    const { rows } = await direct.query<{ isFree: boolean }>(lock);
    await client.query('ROLLBACK');
    if (rows[0]?.isFree) {
      throw new PorticoError(
        400,
        englishOnly(
          'invalid_setting',
          'DATABASE_DIRECT_URL names another database than DATABASE_URL. Correct it, or leave it out.',
        ),
      );
    }
  } finally {
    direct.release();
  }
}

/** Stops a start with the setting that is wrong, and what to do about it. */
export async function checkDatabase(url: string, { databaseDirectUrl }: Settings): Promise<void> {
  const client = await connectOrExplain(database().pool, url, 'DATABASE_URL');
  try {
    const { rows } = await client.query<{ server_version: string }>('SHOW server_version');
    const version = rows[0]?.server_version ?? '';
    if (parseInt(version) < OLDEST_POSTGRES) {
      throw new PorticoError(
        500,
        englishOnly(
          'invalid_setting',
          `PostgreSQL ${OLDEST_POSTGRES} or later is needed, and DATABASE_URL names ${version}.`,
        ),
      );
    }
    if (databaseDirectUrl) await checkDirectUrl(client, databaseDirectUrl);
  } finally {
    client.release();
  }
}
