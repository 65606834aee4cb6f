import { cpSync, existsSync, mkdirSync, readdirSync, symlinkSync } from 'node:fs';
import { ROOT, temporaryFolder } from './processes';
import { runProgram } from './tools';

/** What a clone would hold if all were committed now. */
async function copyOfSources() {
  const folder = `${temporaryFolder()}/portico`;
  const files = await runProgram(['git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard']);
  for (const path of files.split('\0').filter((each) => each && existsSync(ROOT + each))) {
    cpSync(ROOT + path, `${folder}/${path}`);
  }
  return folder;
}

/**
 * The same, with what the compiler kept of this checkout's build. It compiles again whatever differs there.
 * The cache is behind a link, so that a repository can hold it too.
 */
export async function copyWithCompilerCache() {
  const folder = await copyOfSources();
  const cache = temporaryFolder();
  cpSync(`${ROOT}.next/cache/turbopack`, `${cache}/turbopack`, { recursive: true });
  mkdirSync(`${folder}/.next`);
  symlinkSync(cache, `${folder}/.next/cache`);
  return folder;
}

/** Gives a copy this checkout's packages. They are over a gigabyte, so they are hard links where they can be. */
export async function linkPackages(folder) {
  const source = `${ROOT}node_modules`;
  const target = `${folder}/node_modules`;
  mkdirSync(target);
  const packages = readdirSync(source).filter((name) => name !== '.cache');
  const copy = (flags) => runProgram(['cp', flags, '--remove-destination', ...packages, target], { cwd: source });
  await copy('-al').catch(() => copy('-a'));
}
