import { readFile } from 'node:fs/promises';
import { extname } from 'node:path';
import type { Loader, Plugin } from 'esbuild';
import { decodeSource } from '@/lib/base/files';

const LOADERS: Record<string, Loader> = { '.tsx': 'tsx', '.jsx': 'jsx', '.ts': 'ts', '.js': 'js', '.css': 'css' };

const COMMENTS = /^(?:\s|\/\/.*|\/\*[^]*?\*\/)*/;
const DIRECTIVE = /^(['"])(use \w+)\1/;

export const isInPackage = (path: string): boolean => /(^|[\\/])node_modules[\\/]/.test(path);

export async function readSource(file: string): Promise<string> {
  return decodeSource(await readFile(file));
}

/** What a script begins with, such as `use client`. */
export function directiveOf(text: string): string | undefined {
  return DIRECTIVE.exec(text.replace(COMMENTS, ''))?.[2];
}

/** esbuild takes every file for UTF-8, but a folder's files may be in any encoding that its other styles may. */
export const decodedSources: Plugin = {
  name: 'decoded-sources',
  setup(build) {
    build.onLoad({ filter: /\.([jt]sx?|css)$/, namespace: 'file' }, async ({ path }) => {
      if (isInPackage(path) || path.endsWith('.module.css')) return undefined;
      return { contents: await readSource(path), loader: LOADERS[extname(path)] };
    });
  },
};
