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
  const isChannelFolder = paths.some((path) => /^ch_[^/]*$/i.test(path));
  if (isChannelFolder) {
    const beside = new FileTree(join(folder, '..', GLOBAL_FOLDER));
    const globalPaths = await beside.list();
    const globalFiles = await takeSnapshot(beside, globalPaths);
    for (const [path, bytes] of globalFiles) files.set(`${GLOBAL_FOLDER}/${path}`, bytes);
  }
  const site = await readStructure(files);
  return { ...site, format: 'folder', itemCount: 0, items: () => [] };
}

async function firstMatchIn(tree: FileTree, path: string, pattern: RegExp): Promise<string | undefined> {
  const bytes = await tree.read(path);
  return pattern.exec(String(bytes))?.[1];
}

/** The top folders that hold an earlier export of the channel. Throws if `newFolder` holds another channel. */
async function findEarlierExports(
  tree: FileTree,
  paths: string[],
  channelId: string,
  newFolder?: string,
): Promise<Set<string>> {
  const folders = new Set<string>();
  const topChannelFiles = paths.filter((path) => /^[^/]+\/ch_[^/]*\.xml$/i.test(path));
  for (const path of topChannelFiles) {
    const id = await firstMatchIn(tree, path, /<id>\s*(\w+)/);
    const folder = posix.dirname(path);
    if (id === channelId) folders.add(folder);
    else if (folder === newFolder) throw new Error(`${newFolder} in it holds another channel.`);
  }
  return folders;
}

/** Also removes the folders that this leaves empty. */
async function removeFile(folder: string, path: string): Promise<void> {
  await rm(join(folder, path));
  for (let parent = posix.dirname(path); parent !== '.'; parent = posix.dirname(parent)) {
    await rmdir(join(folder, parent)).catch(() => undefined);
  }
}

/** Replaces an earlier export of the same channel. Other channels, and files that are no part of a structure, stay. */
export async function writeFolder(folder: string, site: Site, channelId: string): Promise<void> {
  const tree = new FileTree(folder);
  const files = writeStructure(site);
  try {
    const present = await tree.list();
    const newFolder = [...files.keys()].find(isNodeFile)?.split('/')[0];
    const earlierFolders = await findEarlierExports(tree, present, channelId, newFolder);
    const ids = new Set(site.elements.map(({ id }) => id));
    const leftovers = present.filter((path) => !files.has(path));
    for (const path of leftovers) {
      const isProject = path.startsWith(`${GLOBAL_FOLDER}/project/`);
      const projectChannelId = isProject ? await firstMatchIn(tree, path, /<channel-id>(\w+)/) : undefined;
      const isStaleNode = isNodeFile(path) && earlierFolders.has(path.split('/')[0] ?? '');
      if (isStaleNode || ids.has(projectChannelId ?? '')) await removeFile(folder, path);
    }
    for (const [path, content] of files) {
      await mkdir(dirname(join(folder, path)), { recursive: true });
      await writeFile(join(folder, path), content);
    }
  } catch (error) {
    throw new PorticoError(400, englishOnly('command_failed', `${folder} cannot be written: ${errorMessage(error)}`));
  }
}
