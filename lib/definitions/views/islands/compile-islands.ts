import { basename, join, posix } from 'node:path';
import type { OutputFile, Plugin } from 'esbuild';
import { readSettings } from '@/lib/base/platform';
import { SHARED_MODULES_KEY } from '@/lib/base/routing';
import { bundle } from '../bundle';
import { refuseServerOnly } from '../server-only';
import { readSource } from '../sources';
import type { IslandSources } from './find-islands';
import type { CompiledIsland } from './types';

interface CompiledIslands {
  /** By the path in their folder. */
  islands: Record<string, CompiledIsland>;
  assets: Record<string, string>;
}

const TARGET = 'es2022';
const ENTRY = 'island';
const SHARED = 'shared';
const HELPERS = 'helpers';
const SHARED_MODULE = /^(react(\/(jsx|compiler)-runtime)?|react-dom(\/client)?)$/;
const LITERAL = /(?<=['"`])[\w.-]+(?=['"`])/g;

/** React is the page's own, also for packages, and the helpers are Portico's. */
function browserModules(folder: string): Plugin {
  return {
    name: 'portico',
    setup(build) {
      build.onResolve({ filter: new RegExp(`^${ENTRY}:`) }, ({ path }) => ({
        path: path.slice(ENTRY.length + 1),
        namespace: ENTRY,
      }));
      build.onLoad({ filter: /./, namespace: ENTRY }, ({ path }) => ({
        contents: `export * as exported from ${JSON.stringify(`./${path}`)}; export { ViewContext } from 'portico/react';`,
        resolveDir: folder,
      }));
      build.onResolve({ filter: SHARED_MODULE }, ({ path }) => ({ path, namespace: SHARED }));
      build.onLoad({ filter: /./, namespace: SHARED }, ({ path }) => ({
        contents: `module.exports = globalThis[Symbol.for('${SHARED_MODULES_KEY}')]['${path}'];`,
      }));
      // By their path, the hash in a script's name would depend on where a server has Portico and the folder.
      build.onResolve({ filter: /^portico\/react$/ }, ({ path }) => ({ path, namespace: HELPERS }));
      build.onLoad({ filter: /./, namespace: HELPERS }, async () => ({
        contents: await readSource(join(readSettings().home, 'dist', 'island-helpers.js')),
      }));
    },
  };
}

/** Bundles islands for browsers: a script for each, and chunks for what several of them import. */
export async function compileIslands(folder: string, sources: IslandSources[]): Promise<CompiledIslands> {
  if (!sources[0]) return { islands: {}, assets: {} };
  const { outputFiles, metafile } = await bundle(folder, sources[0].path, {
    entryPoints: sources.map(({ path }) => ({
      in: `${ENTRY}:${path}`,
      out: posix.parse(path).name.replace(/[^\w-]/g, '_'),
    })),
    outdir: '.',
    entryNames: '[name]-[hash]',
    chunkNames: 'chunk-[hash]',
    format: 'esm',
    target: TARGET,
    splitting: true,
    plugins: [browserModules(folder), refuseServerOnly],
  });
  const islands: Record<string, CompiledIsland> = {};
  for (const [script, { entryPoint, imports }] of Object.entries(metafile.outputs)) {
    const source = sources.find(({ path }) => entryPoint === `${ENTRY}:${path}`);
    if (!source) continue;
    islands[source.path] = {
      script,
      chunks: imports.filter(({ kind, external }) => kind === 'import-statement' && !external).map(({ path }) => path),
      literals: [...new Set(source.texts.join('\n').match(LITERAL))],
    };
  }
  // Their CSS is in the server's bundle too, and is linked from there.
  const scripts = outputFiles.filter(({ path }) => path.endsWith('.js'));
  return { islands, assets: Object.fromEntries(await Promise.all(scripts.map(minified))) };
}

/** In a step of its own, since a bundle that is minified renames the classes of CSS modules. */
async function minified({ path, text }: OutputFile): Promise<[name: string, text: string]> {
  const { transform } = await import('esbuild');
  const { code } = await transform(text, { format: 'esm', target: TARGET, minify: true });
  return [basename(path), code];
}
