// On Vercel the build compiles the project's views, since a function has none of the packages that they import.
import { createHash } from 'node:crypto';
import { mkdir, rm, writeFile } from 'node:fs/promises';
import { join, relative } from 'node:path';
import { FileTree } from '@/lib/base/files';
import { portal, readSettings } from '@/lib/base/platform';
import { type CompiledViews, compileViews } from './compile-views';
import { readKeptViews } from './kept-views';

type Job = Parameters<typeof compileViews>;

declare module '@/lib/base/platform/portal' {
  interface Portal {
    /** Only in the build's own process: the folders that have asked for their views. */
    precompiledFolders?: Set<string>;
  }
}

const store = (): FileTree => new FileTree(readSettings().home).folder('dist/views');

/** A deployment's files never change, so their place is enough to tell them by. */
function fileNameOf([folder, ...rest]: Job): string {
  const key = JSON.stringify([relative(readSettings().home, folder), ...rest]);
  return `${createHash('sha256').update(key).digest('hex').slice(0, 16)}.json`;
}

/** As `compileViews`, unless the build has done it, or the folder is a last good copy. */
export async function compiledViews(...job: Job): Promise<CompiledViews> {
  const stored = readSettings().isServerless ? await store().read(fileNameOf(job)) : undefined;
  if (stored) return JSON.parse(stored.toString()) as CompiledViews;
  const [folder] = job;
  const kept = await readKeptViews(folder);
  if (kept) return kept.compiled;
  const { precompiledFolders } = portal();
  precompiledFolders?.add(folder);
  const compiled = await compileViews(...job);
  if (precompiledFolders) {
    // Next's tracer would take each JSON file of the project into the functions.
    await writeFile(join(/* turbopackIgnore: true */ store().base, fileNameOf(job)), JSON.stringify(compiled));
  }
  return compiled;
}

/** From now on, stores what this process compiles. The set that it returns collects the folders, also those that fail. */
export async function startPrecompiling(): Promise<Set<string>> {
  await rm(store().base, { recursive: true, force: true });
  await mkdir(store().base, { recursive: true });
  const folders = new Set<string>();
  portal().precompiledFolders = folders;
  return folders;
}
