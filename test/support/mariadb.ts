import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { userInfo } from 'node:os';
import { freePort, launch, temporaryFolder } from './processes';

function findServer() {
  const folders = [...process.env.PATH.split(':'), '/usr/sbin'];
  return folders.map((folder) => `${folder}/mariadbd`).find((path) => existsSync(path));
}

/** A MariaDB of its own on loopback. Where there is none, and apt can be used, it is installed. */
export async function startMariaDb() {
  if (!findServer() && process.getuid() === 0) {
    const env = { ...process.env, DEBIAN_FRONTEND: 'noninteractive' };
    execFileSync('apt-get', ['update'], { env, stdio: 'ignore' });
    execFileSync('apt-get', ['install', '-y', '--no-install-recommends', 'mariadb-server-core'], {
      env,
      stdio: 'ignore',
    });
  }
  if (!findServer()) throw new Error('These tests need MariaDB. Install mariadb-server-core.');
  const [folder, port] = [temporaryFolder(), await freePort()];
  const options = `--no-defaults --user=${userInfo().username} --datadir=${folder} --socket=${folder}/socket --port=${port} --bind-address=127.0.0.1 --skip-grant-tables --character-set-server=utf8mb4`;
  const server = launch(options.split(' '), {}, [findServer()]);
  await server.until(/ready for connections/);
  return { url: `mariadb://root@127.0.0.1:${port}`, stop: () => (server.child.kill(), server.exited) };
}
