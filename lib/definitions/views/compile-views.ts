import { realpath } from 'node:fs/promises';
import { type Bundle, bundle } from './bundle';
import { compileCss } from './compile-css';
import { importedCssAsset } from './imported-css';
import { compileIslands } from './islands/compile-islands';
import { findIslands } from './islands/find-islands';
import type { CompiledIsland } from './islands/types';
import { allowServerOnly } from './server-only';
import { strictReact } from './strict-react';

/** A folder's React views, as plain JSON that needs neither the folder nor a compiler. */
export interface CompiledViews {
  /** CommonJS. Its default export has a function for each view's path, which loads that module, and `islands` the same. */
  server: string;
  sourceMap: string;
  /** By the path in their folder. */
  islands: Record<string, CompiledIsland>;
  /** What browsers fetch, by a name that changes with the text. */
  assets: Record<string, string>;
  /** The asset with the CSS that the views import. */
  importedCss?: string;
  /** A theme's style sheet. */
  css?: string;
}

/** These are the running server's own, whatever is installed beside the folder. */
const OWN_PACKAGES = ['react', 'react-dom', 'portico/react'];

const ENTRY = '<views>';

export const isView = (path: string): boolean => /\.[jt]sx$/i.test(path);

/**
 * Bundles views with all that they import. An error's message begins with `file:line: `.
 * @param base the folder on the disk
 * @param paths of the views, from the folder
 * @param styleSheet the path of a theme's CSS
 */
export async function compileViews(base: string, paths: string[], styleSheet?: string): Promise<CompiledViews> {
  // esbuild names files by their real paths.
  const folder = await realpath(base);
  const first = await bundleForServer(folder, paths, []);
  const sources = await findIslands(folder, ENTRY, first.metafile);
  const islandPaths = sources.map(({ path }) => path);
  // Only the first bundle tells which files are islands, and so need a loader too.
  const { outputFiles } = sources.length > 0 ? await bundleForServer(folder, paths, islandPaths) : first;
  const { islands, assets } = await compileIslands(folder, sources);
  const textOf = (ending: string): string => outputFiles.find(({ path }) => path.endsWith(ending))?.text ?? '';
  const imported = textOf('.css') ? await importedCssAsset(textOf('.css')) : undefined;
  if (imported) assets[imported.name] = imported.text;
  const css = styleSheet && (await compileCss(folder, styleSheet));
  return { server: textOf('.js'), sourceMap: textOf('.js.map'), islands, assets, importedCss: imported?.name, css };
}

function loadersOf(paths: string[]): string {
  const loaders = paths.map((path) => `${JSON.stringify(path)}: () => require(${JSON.stringify(`./${path}`)})`);
  return `{ ${loaders.join(', ')} }`;
}

function bundleForServer(folder: string, paths: string[], islandPaths: string[]): Promise<Bundle> {
  const contents = `export default ${loadersOf(paths)}; export const islands = ${loadersOf(islandPaths)};`;
  return bundle(folder, paths[0] ?? '', {
    stdin: { contents, resolveDir: folder, sourcefile: ENTRY },
    outfile: 'views.js',
    platform: 'node',
    format: 'cjs',
    target: 'node20',
    mainFields: ['module', 'main'],
    sourcemap: 'external',
    sourcesContent: false,
    external: OWN_PACKAGES,
    plugins: [allowServerOnly, strictReact],
  });
}
