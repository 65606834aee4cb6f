import { mkdir, rm, rmdir, writeFile } from 'node:fs/promises';
import { dirname, join, posix } from 'node:path';
import { FileTree, takeSnapshot } from '@/lib/base/files';
import { englishOnly } from '@/lib/base/language';
import { errorMessage, PorticoError } from '@/lib/base/platform';
import type { Bundle, Site } from '../bundle/bundle';
import { isGlobal, isNodeFile, readStructure } from './read-structure';
import { GLOBAL_FOLDER, writeStructure } from './write-structure';

/** The folder of an export, or that of one channel in it. */
export async function readFolder(folder: string): Promise<Bundle> {
  const tree = new FileTree(folder);
  const paths = (await tree.list()).filter((path) => isNodeFile(path) || isGlobal(path));
  const files = await takeSnapshot(tree, paths);
  if (paths.some((path) => /^ch_[^/]*$/i.test(path))) {
    const beside = new FileTree(join(folder, '..', GLOBAL_FOLDER));
    for (const [path, bytes] of await takeSnapshot(beside, await beside.list()))
      files.set(`${GLOBAL_FOLDER}/${path}`, bytes);
  }
  return { ...readStructure(files), format: 'folder', itemCount: 0, items: () => [] };
}

/** Replaces an earlier export of the same channel. Other channels, and files that are no part of a structure, stay. */
export async function writeFolder(folder: string, site: Site, channelId: string): Promise<void> {
  const tree = new FileTree(folder);
  const files = writeStructure(site);
  try {
    const present = await tree.list();
    const text = async (path: string): Promise<string> => String(await tree.read(path));
    const [top] = [...files.keys()].filter(isNodeFile).map((path) => path.split('/')[0]);
    const own = new Set<string | undefined>();
    for (const path of present.filter((each) => /^[^/]+\/ch_[^/]*\.xml$/i.test(each))) {
      if (/<id>\s*(\w+)/.exec(await text(path))?.[1] === channelId) own.add(posix.dirname(path));
      else if (posix.dirname(path) === top) throw new Error(`${top} in it holds another channel.`);
    }
    const ids = new Set(site.elements.map(({ id }) => id));
    for (const path of present.filter((each) => !files.has(each))) {
      const projectOf = path.startsWith(`${GLOBAL_FOLDER}/project/`) && /<channel-id>(\w+)/.exec(await text(path))?.[1];
      if (!(isNodeFile(path) && own.has(path.split('/')[0])) && !ids.has(projectOf || '')) continue;
      await rm(join(folder, path));
      for (let each = posix.dirname(path); each !== '.'; each = posix.dirname(each))
        await rmdir(join(folder, each)).catch(() => undefined);
    }
    for (const [path, content] of files) {
      await mkdir(dirname(join(folder, path)), { recursive: true });
      await writeFile(join(folder, path), content);
    }
  } catch (error) {
    throw new PorticoError(400, englishOnly('command_failed', `${folder} cannot be written: ${errorMessage(error)}`));
  }
}
