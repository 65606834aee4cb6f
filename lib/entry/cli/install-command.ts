import { existsSync } from 'node:fs';
import { realpath, rename, rm } from 'node:fs/promises';
import { basename, join, resolve, sep } from 'node:path';
import { Command } from 'commander';
import { needsRewriting } from '@/lib/administration/transfer';
import { FileTree, takeSnapshot, writeSnapshot } from '@/lib/base/files';
import { newId, readSettings } from '@/lib/base/platform';
import { type ProjectFolder, projectFolders, readerOf } from '@/lib/definitions/catalog';
import { commandFailed } from './command-failed';

export function installCommand(): Command {
  return new Command('install')
    .description('copy all services, themes and workflows of a project into the data folder')
    .argument('<folder>', 'a project, or one service or theme')
    .action(installProject);
}

/** Without Java, and without the folders of other definitions that lie inside it. */
async function ownFiles(tree: FileTree): Promise<string[]> {
  const inner = projectFolders(await tree.list()).filter(({ path }) => path !== '.');
  const paths = await tree.list({ hasPackages: true });
  return paths.filter(
    (file) => !/\.(java|class)$/.test(file) && !inner.some(({ path }) => file.startsWith(`${path}/`)),
  );
}

/** A running portal passes over hidden folders, so it never reads half a copy. */
async function copyInto(target: string, tree: FileTree): Promise<void> {
  const files = await takeSnapshot(tree, await ownFiles(tree));
  const hidden = join(target, '..', `.${newId()}`);
  await writeSnapshot(files, hidden);
  await rm(target, { recursive: true, force: true });
  await rename(hidden, target);
}

/** Why a folder that is there must not be replaced, if it must not. */
async function obstacleAt(target: string, source: FileTree): Promise<string | undefined> {
  const targetPath = await realpath(target);
  const sourcePath = await realpath(source.base);
  if ((sourcePath + sep).startsWith(targetPath + sep)) return `${source.base} is in the data folder already.`;
  const held = projectFolders(await new FileTree(target).list());
  return held.some(({ path }) => path !== '.') ? `${target} holds other definitions. Move them first.` : undefined;
}

/** Prints what became of it. Returns the errors that keep it from running. */
async function installFolder(project: string, { path, fileName, folderId }: ProjectFolder): Promise<string[]> {
  const tree = new FileTree(resolve(project, path));
  const pathId = (folderId || basename(tree.base)).replace(/[^\w.-]/g, '_');
  // A copy of lumisdata holds LumisXP's own definitions, which need its Java.
  if (folderId.startsWith('lumis.')) {
    console.log(`Passed over ${pathId}, which is LumisXP’s own. To replace Portico’s, install that folder by itself.`);
    return [];
  }
  const { definition, report } = await readerOf(fileName)(tree, pathId);
  if (!definition) return report.errors.map((error) => join(project, path, '/') + error);
  const name = definition.id.match(/[\w-]+/g)?.join('.') ?? pathId;
  const target = join(readSettings().dataFolder, 'services', name);
  const exists = existsSync(target);
  const obstacle = exists && (await obstacleAt(target, tree));
  if (obstacle) return [obstacle];
  const outcome = exists ? 'Replaced' : 'Installed';
  await copyInto(target, tree);
  const hasJobs = report.problems.some(needsRewriting);
  console.log(`${outcome} ${definition.id}${hasJobs ? '. Parts of it cannot run, which "portico check" names' : ''}.`);
  return [];
}

async function installProject(project: string): Promise<void> {
  const folders = projectFolders(await new FileTree(resolve(project)).list());
  if (folders.length === 0) throw commandFailed(`${project} holds no service, theme or workflow.`);
  const errors: string[] = [];
  for (const folder of folders) errors.push(...(await installFolder(project, folder)));
  if (errors.length > 0) throw commandFailed(`These keep their folders from being installed:\n${errors.join('\n')}`);
}
