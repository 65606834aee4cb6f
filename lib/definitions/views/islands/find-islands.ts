import { join } from 'node:path';
import type { Metafile } from 'esbuild';
import { directiveOf, isInPackage, readSource } from '../sources';

/** An island's file, with the texts of itself and of the folder's files that it imports. */
export interface IslandSources {
  path: string;
  texts: string[];
}

/** A package's own directives do not count: each of its icons would load a script. */
const isOwnScript = (path: string): boolean => /\.[cm]?[jt]sx?$/i.test(path) && !isInPackage(path);

/** The files with `'use client'` that the server's code imports. One that only islands import is a part of those. */
export async function findIslands(folder: string, entry: string, { inputs }: Metafile): Promise<IslandSources[]> {
  const ownPaths = Object.keys(inputs).filter(isOwnScript);
  const read = async (path: string): Promise<[string, string]> => [path, await readSource(join(folder, path))];
  const texts = new Map(await Promise.all(ownPaths.map(read)));
  const isIslandAt = (path: string): boolean => directiveOf(texts.get(path) ?? '') === 'use client';

  function reachedFrom(start: string, isEnd?: (path: string) => boolean): string[] {
    const reached = new Set([start]);
    // A set's iterator also visits what is added meanwhile.
    for (const path of reached) {
      const imports = isEnd?.(path) ? [] : (inputs[path]?.imports ?? []);
      for (const imported of imports) if (texts.has(imported.path)) reached.add(imported.path);
    }
    return [...reached];
  }

  return reachedFrom(entry, isIslandAt)
    .filter(isIslandAt)
    .map((path) => ({ path, texts: reachedFrom(path).map((each) => texts.get(each) ?? '') }));
}
