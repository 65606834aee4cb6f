import type { BuildFailure } from 'esbuild';
import { errorMessage } from '@/lib/base/platform';
import { viewError } from './view-error';

/** A folder's React views, as plain JSON that needs neither the folder nor a compiler. */
export interface CompiledViews {
  /** CommonJS. Its default export has a function for each view's path, which loads that module. */
  server: string;
  sourceMap: string;
  /** What browsers fetch, by a name that changes with the text. */
  assets: Record<string, string>;
}

/** These are the running server's own, whatever is installed beside the folder. */
const OWN_PACKAGES = ['react', 'react-dom', 'portico/react'];

const ENTRY = '<views>';

export const isView = (path: string): boolean => /\.[jt]sx$/i.test(path);

/**
 * Bundles views with all that they import. An error's message begins with `file:line: `.
 * @param folder on the disk
 * @param paths of the views, from the folder
 */
export async function compileViews(folder: string, paths: string[]): Promise<CompiledViews> {
  const { build } = await import('esbuild');
  const loaders = paths.map((path) => `${JSON.stringify(path)}: () => require(${JSON.stringify(`./${path}`)})`);
  const { outputFiles } = await build({
    absWorkingDir: folder,
    stdin: { contents: `export default { ${loaders.join(', ')} };`, resolveDir: folder, sourcefile: ENTRY },
    outfile: 'views.js',
    bundle: true,
    write: false,
    platform: 'node',
    format: 'cjs',
    target: 'node20',
    mainFields: ['module', 'main'],
    jsx: 'automatic',
    sourcemap: 'external',
    sourcesContent: false,
    logLevel: 'silent',
    tsconfigRaw: {},
    external: OWN_PACKAGES,
    define: { 'process.env.NODE_ENV': '"production"' },
  }).catch((failure: Partial<BuildFailure>) => {
    const [first] = failure.errors ?? [];
    const place = `${first?.location?.file ?? paths[0]}:${first?.location?.line ?? 1}`;
    throw viewError(place, first?.text ?? errorMessage(failure));
  });
  const textOf = (ending: string): string => outputFiles.find(({ path }) => path.endsWith(ending))?.text ?? '';
  return { server: textOf('.js'), sourceMap: textOf('.js.map'), assets: {} };
}
