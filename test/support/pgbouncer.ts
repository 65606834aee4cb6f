import { chmodSync } from 'node:fs';
import { programFrom } from './debian-packages';
import { freePort, launch, temporaryFolder, writeFiles } from './processes';

/** In transaction mode, and taking its server connections in turn, so that no client keeps a session by luck. */
export async function startPgBouncer(databaseUrl) {
  const url = new URL(databaseUrl);
  const port = await freePort();
  const folder = writeFiles(temporaryFolder(), {
    users: `"${url.username}" "${decodeURIComponent(url.password)}"\n`,
    'pgbouncer.ini': `[databases]
* = host=127.0.0.1 port=${url.port}
[pgbouncer]
listen_addr = 127.0.0.1
listen_port = ${port}
unix_socket_dir =
auth_type = scram-sha-256
auth_file = users
pool_mode = transaction
server_round_robin = 1
default_pool_size = 8
log_connections = 0
log_disconnections = 0
`,
  });
  chmodSync(folder, 0o755);
  // It refuses to run as root.
  const account = process.getuid() === 0 ? ['-u', 'nobody'] : [];
  const server = launch([...account, 'pgbouncer.ini'], {}, [programFrom('pgbouncer', 'pgbouncer')], folder);
  await server.until(/process up/);
  return {
    /** The same database, through the pooler. */
    urlFor: (direct) => Object.assign(new URL(direct), { port }).href,
    output: () => server.output,
    stop() {
      server.child.kill('SIGKILL');
      return server.exited;
    },
  };
}
