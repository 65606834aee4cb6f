import { userInfo } from 'node:os';
import { programFrom } from './debian-packages';
import { freePort, launch, temporaryFolder } from './processes';

/** A MariaDB of its own on loopback. */
export async function startMariaDb(...more) {
  const program = programFrom('mariadbd', 'mariadb-server-core');
  const folder = temporaryFolder();
  const port = await freePort();
  const options = `--no-defaults --user=${userInfo().username} --datadir=${folder} --socket=${folder}/socket --port=${port} --bind-address=127.0.0.1 --skip-grant-tables --character-set-server=utf8mb4`;
  const server = launch([...options.split(' '), ...more], {}, [program]);
  await server.until(/ready for connections/);
  return {
    url: `mariadb://root@127.0.0.1:${port}`,
    stop: () => {
      server.child.kill();
      return server.exited;
    },
  };
}
