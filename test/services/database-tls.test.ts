import { chownSync, statSync, writeFileSync } from 'node:fs';
import { afterAll, beforeAll, expect, inject, test, vi } from 'vitest';
import { PostgresPool, readSettings } from '@/lib/base/platform';
import { useEmbeddedDatabase } from '@/lib/entry/host/postgres/embedded-database';
import { certificateFor } from '../support/certificates';
import { freePort, portico, query, removeTemporaryFolders, temporaryFolder } from '../support/processes';

const own = certificateFor('IP:127.0.0.1');
const stranger = certificateFor('IP:127.0.0.1');
let server;

/** As managed databases are: only over TLS, with a certificate from a private authority. */
beforeAll(async () => {
  const folder = temporaryFolder();
  server = await useEmbeddedDatabase(folder);
  const data = `${folder}/postgres/data`;
  const files = {
    'server.crt': own.cert,
    'server.key': own.key,
    'pg_hba.conf': 'hostssl all all 127.0.0.1/32 scram-sha-256\n',
  };
  await query(server.url, 'ALTER SYSTEM SET ssl = on');
  for (const [name, text] of Object.entries(files)) {
    writeFileSync(`${data}/${name}`, text, { mode: 0o600 });
    chownSync(`${data}/${name}`, statSync(data).uid, statSync(data).gid);
  }
  await query(server.url, 'SELECT pg_reload_conf()');
  await vi.waitUntil(async () => /no encryption/.test(await outcome(`${server.url}?sslmode=disable`)), 30_000);
});
afterAll(async () => {
  await server?.release();
  removeTemporaryFolders();
});

async function outcome(url, authority) {
  const pool = new PostgresPool(url, { authority });
  try {
    const { rows } = await pool.query('SELECT ssl FROM pg_stat_ssl WHERE pid = pg_backend_pid()');
    return rows[0].ssl ? 'encrypted' : 'plain';
  } catch (error) {
    return error.message;
  } finally {
    await pool.end();
  }
}

const withRoots = (parameters) => parameters.replace('OWN', own.caFile).replace('STRANGER', stranger.caFile);

test.each([
  ['', 'encrypted'],
  ['sslmode=allow', 'encrypted'],
  ['sslmode=require', 'encrypted'],
  ['sslmode=require&channel_binding=require', 'encrypted'],
  ['sslmode=require&supa=base-pooler.x&pgbouncer=true', 'encrypted'],
  ['sslmode=require&sslnegotiation=direct', 'encrypted'],
  ['sslmode=no-verify', 'encrypted'],
  ['sslmode=require&sslrootcert=OWN', 'encrypted'],
  ['sslmode=verify-full&sslrootcert=OWN', 'encrypted'],
  ['sslmode=require&sslrootcert=STRANGER', 'unable to verify'],
  ['sslmode=verify-full', 'unable to verify'],
  ['sslrootcert=system', 'unable to verify'],
  ['ssl=true', 'unable to verify'],
])('with "%s" the connection is: %s', async (parameters, expected) => {
  expect(await outcome(`${server.url}?${withRoots(parameters)}`)).toContain(expected);
});

test('only verify-full checks the name, and DATABASE_CA can hold the authority on one line', async () => {
  const { databaseAuthority } = readSettings({ DATABASE_CA: own.ca.replaceAll('\n', '\\n') });
  const byName = server.url.replace('127.0.0.1', 'localhost');
  expect(await outcome(server.url, databaseAuthority)).toBe('encrypted');
  expect(await outcome(`${byName}?sslmode=verify-ca`, databaseAuthority)).toBe('encrypted');
  expect(await outcome(`${byName}?sslmode=verify-full`, databaseAuthority)).toContain('does not match');
});

test('a server without TLS is used unless the URL requires it, and options of the URL’s own are kept', async () => {
  const url = inject('postgresUrl');
  expect([await outcome(url), await outcome(`${url}?sslmode=prefer`)]).toEqual(['plain', 'plain']);
  expect(await outcome(`${url}?sslmode=require`)).toContain('does not support SSL');
  const pool = new PostgresPool(`${url}?sslmode=disable&options=-c%20work_mem%3D7MB%20-c%20TimeZone%3DAsia/Tokyo`, {});
  const { rows } = await pool.query(
    `SELECT current_setting('work_mem') AS memory, current_setting('TimeZone') AS zone`,
  );
  await pool.end();
  expect(rows).toEqual([{ memory: '7MB', zone: 'UTC' }]);
});

test('a portal is set up with a URL that names only sslmode=require', async () => {
  const env = { DATABASE_URL: `${server.url}?sslmode=require`, PORTICO_DATA: temporaryFolder(), PORTICO_DEMO: 'false' };
  expect(await portico(['migrate'], env)).toEqual({
    code: 0,
    output: expect.stringMatching(/^The database is ready\..*\n$/),
  });
});

test.each([
  [() => ({ DATABASE_URL: `${server.url}?sslmode=verify-full` }), 'into DATABASE_CA'],
  [() => ({ DATABASE_URL: `${server.url}?sslmode=required` }), 'DATABASE_URL: sslmode must be one of'],
  [
    () => ({ DATABASE_URL: `${server.url}?sslrootcert=/missing.pem` }),
    'DATABASE_URL: The file that sslrootcert names cannot be read',
  ],
  [() => ({ DATABASE_URL: `${inject('postgresUrl')}?sslmode=require` }), 'put sslmode=prefer into DATABASE_URL'],
  [() => ({ DATABASE_URL: 'postgresql://me:hunter#2@127.0.0.1:1/db' }), 'as %2F, %23 or %3F'],
  [() => ({ DATABASE_CA: own.caFile }), 'DATABASE_CA must be the text of a certificate'],
  [() => ({ DATABASE_POOL_SIZE: '1' }), 'DATABASE_POOL_SIZE must be a whole number from 3 to 500, not "1"'],
])('a wrong setting stops the start with one line: %$', async (settings, remedy) => {
  const { code, output } = await portico(['start'], {
    ...settings(),
    PORTICO_DATA: temporaryFolder(),
    PORT: String(await freePort()),
  });
  expect([code, output.trim().split('\n')]).toEqual([1, [expect.stringContaining(remedy)]]);
  expect(output).not.toContain('hunter');
});
