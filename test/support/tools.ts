// Programs that Debian lacks, kept in node_modules/.cache.
import { execFile } from 'node:child_process';
import { existsSync, mkdirSync } from 'node:fs';
import { promisify } from 'node:util';
import { ROOT } from './processes';

const CACHE = `${ROOT}node_modules/.cache/tools`;

/** `npm run` passes its own settings on, such as the checkout as the project. */
const PLAIN_ENV = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^(npm_|NODE_ENV$|VITEST)/.test(name)),
);

export async function runProgram(command, { cwd = ROOT, env = {} } = {}) {
  const options = { cwd, env: { ...PLAIN_ENV, ...env }, maxBuffer: 2 ** 26 };
  try {
    return (await promisify(execFile)(command[0], command.slice(1), options)).stdout;
  } catch (error) {
    error.message += error.stdout ?? '';
    throw error;
  }
}

/** Test files run side by side, so the first to ask installs, and the others wait. */
async function installOnce(name, commandFor) {
  const folder = `${CACHE}/${name.replace(/\W/g, '-')}`;
  mkdirSync(CACHE, { recursive: true });
  const script = 'test -e "$0.done" || { rm -rf "$0" && "$@" && touch "$0.done"; }';
  await runProgram(['flock', `${folder}.lock`, 'sh', '-c', script, folder, ...commandFor(folder)], { cwd: CACHE });
  return folder;
}

/** The folder with the programs of a package of conda-forge. */
export async function fromCondaForge(spec) {
  if (!process.env.PATH.split(':').some((folder) => existsSync(`${folder}/micromamba`))) {
    throw new Error(`These tests need micromamba, to install ${spec} from conda-forge.`);
  }
  const create = (folder) => ['micromamba', 'create', '-y', '-q', '-p', folder, '-c', 'conda-forge', spec];
  return `${await installOnce(spec, create)}/bin`;
}

/** The node_modules of a package of npm. */
export async function fromNpm(spec) {
  const install = (folder) => ['npm', 'install', '--prefix', folder, '--no-audit', '--no-fund', spec];
  return `${await installOnce(spec, install)}/node_modules`;
}

/** A PATH on which `node` is that version, and `npm` its own or the one that is named. */
export async function pathWith({ node, npm }) {
  const folders = [await fromCondaForge(`nodejs=${node}`), process.env.PATH];
  if (npm) folders.unshift(`${await fromNpm(`npm@${npm}`)}/.bin`);
  return folders.join(':');
}

export const OLDEST = { node: '20.19' };
export const NEWEST = { node: '26', npm: '12' };
