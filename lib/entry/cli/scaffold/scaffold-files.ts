// The files in examples/ that the commands copy.
import { existsSync } from 'node:fs';
import { mkdir, readFile, writeFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { dirname, join, relative, sep } from 'node:path';
import { FileTree, takeSnapshot } from '@/lib/base/files';
import { readSettings } from '@/lib/base/platform';
import { commandFailed } from '../command-failed';

export const TSCONFIG = 'tsconfig.json';

/** Texts by their paths. */
export type Files = Map<string, string>;

/** `opening-hours` and `org.example.opening-hours` give "Opening hours". */
export function nameOf(id: string): string {
  const words = id.replace(/^.*\./, '').replace(/[-_]+/g, ' ');
  return words.replace(/^./, (first) => first.toUpperCase());
}

export async function readExample(name: string, adapt: (text: string) => string): Promise<Files> {
  const example = new FileTree(join(readSettings().home, 'examples', name));
  const files = await takeSnapshot(example, await example.list());
  return new Map([...files].map(([path, bytes]) => [path, adapt(String(bytes))]));
}

/** Writes them in their order, or none if one exists. */
export async function writeNewFiles(folder: string, files: Files): Promise<void> {
  const taken = [...files.keys()].find((path) => existsSync(join(folder, path)));
  if (taken) throw commandFailed(`${join(folder, taken)} already exists.`, 409);
  for (const [path, text] of files) {
    await mkdir(dirname(join(folder, path)), { recursive: true });
    await writeFile(join(folder, path), text);
  }
}

function packageFolder(name: string, from: string): string | undefined {
  try {
    return dirname(createRequire(join(from, TSCONFIG)).resolve(`${name}/package.json`));
  } catch {
    return undefined;
  }
}

/** For an editor. A data folder outside the project finds no packages above it, so it is told where they are. */
export async function tsconfigFor(folder: string): Promise<string> {
  const { home } = readSettings();
  const text = await readFile(join(home, 'examples', 'theme', TSCONFIG), 'utf8');
  if (packageFolder('portico', folder) && packageFolder('@types/react', folder)) return text;
  const pathTo = (target: string): string[] => [relative(folder, target).replaceAll(sep, '/')];
  const react = packageFolder('@types/react', home) ?? home;
  const paths = {
    portico: pathTo(join(home, 'lib/definitions/extensions/types.ts')),
    'portico/react': pathTo(join(home, 'lib/definitions/views/react/index.ts')),
    react: pathTo(react),
    'react/*': pathTo(join(react, '*')),
  };
  const config = JSON.parse(text) as { compilerOptions: object };
  return `${JSON.stringify({ ...config, compilerOptions: { ...config.compilerOptions, paths } }, null, 2)}\n`;
}
