import { createHash } from 'node:crypto';
import { join } from 'node:path';
import type { Plugin } from 'esbuild';
import { readSource } from './sources';

const ENDING = /\.module\.css$/;

/** A place in a CSS module, under the name that its file has on the disk. */
export const withoutModuleHash = (place: string): string => place.replace(/_[\da-f]{6}(?=\.module\.css:)/, '');

/**
 * esbuild names a CSS module's classes after its file, and numbers those that clash within one bundle. With a hash in the
 * file's name none do, so a class is the same on the server and in an island, and differs from other folders' classes.
 */
export const cssModules: Plugin = {
  name: 'css-modules',
  setup(build) {
    build.onResolve({ filter: /^\..*\.module\.css$/ }, async ({ path, resolveDir }) => {
      const file = join(resolveDir, path);
      // esbuild reports a missing one.
      const text = await readSource(file).catch(() => undefined);
      if (text === undefined) return undefined;
      const hash = createHash('sha256').update(text).digest('hex').slice(0, 6);
      return { path: file.replace(ENDING, `_${hash}$&`), pluginData: text };
    });
    build.onLoad({ filter: ENDING }, ({ pluginData }) =>
      typeof pluginData === 'string' ? { contents: pluginData, loader: 'local-css' } : undefined,
    );
  },
};
