import { mkdir, rm, rmdir, writeFile } from 'node:fs/promises';
import { dirname, join, posix } from 'node:path';
import { FileTree, takeSnapshot } from '@/lib/base/files';
import { englishOnly } from '@/lib/base/language';
import { errorMessage, PorticoError } from '@/lib/base/platform';
import { isBuildOutput } from '@/lib/definitions/catalog';
import type { Bundle, Site } from '../bundle/bundle';
import { isGlobal, isNodeFile, isRecordFile, readStructure } from './read-structure';
import { unreadFiles } from './unread-parts';
import { GLOBAL_FOLDER, writeStructure } from './write-structure';

/** In a whole project: its `structure/default`, and not the copy that a build has made of it. */
function exportIn(paths: string[]): string {
  const nodePaths = paths.filter(isNodeFile);
  const folders = nodePaths.flatMap((path) => /^(.*\/)?structure\/default\//.exec(path)?.[0] ?? []);
  return folders.find((folder) => !isBuildOutput(folder)) ?? folders[0] ?? '';
}

/** The XML beside a channel's files or among the global ones that is neither a node nor a record. */
function otherXml(paths: string[]): string[] {
  const channelFolders = new Set(paths.filter(isNodeFile).map((path) => posix.dirname(path)));
  const isInExport = (path: string): boolean => isGlobal(path) || channelFolders.has(posix.dirname(path));
  const isRead = (path: string): boolean =>
    isNodeFile(path) || isRecordFile(path) || path.includes(`${GLOBAL_FOLDER}/file/`);
  return paths.filter((path) => /\.xml$/i.test(path) && isInExport(path) && !isRead(path));
}

/** The folder of an export, that of one channel in it, or that of a project which holds it. */
export async function readFolder(folder: string): Promise<Bundle> {
  const tree = new FileTree(folder);
  const allPaths = await tree.list();
  const prefix = exportIn(allPaths);
  const exportPaths = allPaths.filter((path) => path.startsWith(prefix));
  const paths = exportPaths.filter((path) => isNodeFile(path) || isGlobal(path));
  const files = await takeSnapshot(tree, paths);
  const isChannelFolder = paths.some((path) => /^ch_[^/]*$/i.test(path));
  if (isChannelFolder) {
    const beside = new FileTree(join(folder, '..', GLOBAL_FOLDER));
    const globalPaths = await beside.list();
    const globalFiles = await takeSnapshot(beside, globalPaths);
    for (const [path, bytes] of globalFiles) files.set(`${GLOBAL_FOLDER}/${path}`, bytes);
  }
  const site = await readStructure(files);
  const notes = [...unreadFiles(otherXml(exportPaths)), ...site.notes];
  return { ...site, notes, format: 'folder', itemCount: 0, items: () => [] };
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
      const hasOwner = ['project', 'goal'].some((kind) => path.startsWith(`${GLOBAL_FOLDER}/${kind}/`));
      const ownerId = hasOwner ? await firstMatchIn(tree, path, /<channel-id>(\w+)/) : undefined;
      const isStaleNode = isNodeFile(path) && earlierFolders.has(path.split('/')[0] ?? '');
      if (isStaleNode || ids.has(ownerId ?? '')) await removeFile(folder, path);
    }
    for (const [path, content] of files) {
      await mkdir(dirname(join(folder, path)), { recursive: true });
      await writeFile(join(folder, path), content);
    }
  } catch (error) {
    throw new PorticoError(400, englishOnly('command_failed', `${folder} cannot be written: ${errorMessage(error)}`));
  }
}
