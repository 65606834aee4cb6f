import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';

const find = (program) =>
  [...process.env.PATH.split(':'), '/usr/sbin']
    .map((folder) => `${folder}/${program}`)
    .find((path) => existsSync(path));

/** Does nothing unless the tests run as root. */
export function installPackages(...packages) {
  if (process.getuid() !== 0) return;
  const options = { env: { ...process.env, DEBIAN_FRONTEND: 'noninteractive' }, stdio: 'ignore' };
  // Test files run side by side, and apt does not wait for its own locks.
  const apt = (...args) => execFileSync('flock', ['/var/lock/portico-apt', 'apt-get', ...args], options);
  apt('update');
  apt('install', '-y', '--no-install-recommends', ...packages);
}

/** The path of a program. Where it is missing and apt can be used, its packages are installed. */
export function programFrom(program, ...packages) {
  if (!find(program)) installPackages(...packages);
  if (!find(program)) throw new Error(`These tests need ${program}. Install ${packages.join(', ')}.`);
  return find(program);
}
