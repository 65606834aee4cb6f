import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { BuildFailure, Plugin } from 'esbuild';
import { englishOnly } from '@/lib/base/language';
import { errorMessage, PorticoError } from '@/lib/base/platform';
import { buildProblem } from './build-problem';
import * as packageExports from './package-exports';

/** An error may quote the module's URL, which is its whole text. */
const MAX_REASON_LENGTH = 300;

const EXPORTS_KEY = 'portico.packageExports';

/** `portico` is the running server's own, since a data folder or an installed zip has no packages beside it. */
const ownPackage: Plugin = {
  name: 'portico',
  setup(build) {
    const names = Object.keys(packageExports).join(', ');
    const contents = `export const { ${names} } = globalThis[Symbol.for('${EXPORTS_KEY}')];`;
    build.onResolve({ filter: /^portico$/ }, ({ path }) => ({ path, namespace: 'portico' }));
    build.onLoad({ filter: /./, namespace: 'portico' }, () => ({ contents }));
  },
};

/**
 * Returns a module's default export. Node would reload only the entry file of a changed module, so the module is
 * bundled with all that it imports, and loaded under a URL that is its own text.
 */
export async function loadExtension(folder: string, path: string): Promise<unknown> {
  const code = await bundle(folder, path);
  const dataUrl = `data:text/javascript;base64,${Buffer.from(code).toString('base64')}`;
  Reflect.set(globalThis, Symbol.for(EXPORTS_KEY), packageExports);
  try {
    const loaded = (await import(/* webpackIgnore: true */ /* turbopackIgnore: true */ dataUrl)) as {
      default?: unknown;
    };
    return loaded.default;
  } catch (error) {
    const reason = errorMessage(error).slice(0, MAX_REASON_LENGTH);
    throw new PorticoError(400, englishOnly('invalid_definition', `${path}:1: It fails as it loads: ${reason}`));
  }
}

async function bundle(folder: string, path: string): Promise<string> {
  const { build } = await import('esbuild');
  const url = JSON.stringify(pathToFileURL(join(folder, path)).href);
  const { outputFiles } = await build({
    absWorkingDir: folder,
    entryPoints: [`./${path}`],
    bundle: true,
    write: false,
    platform: 'node',
    format: 'esm',
    target: 'node20',
    logLevel: 'silent',
    tsconfigRaw: {},
    plugins: [ownPackage],
    define: { 'import.meta.url': url },
    banner: { js: `import { createRequire as requireAt } from 'node:module'; const require = requireAt(${url});` },
  }).catch((failure: Partial<BuildFailure>) => {
    const { place, reason } = buildProblem(failure, path);
    throw new PorticoError(400, englishOnly('invalid_definition', `${place}: ${reason}`));
  });
  return `${outputFiles[0]?.text}\n//# sourceURL=${encodeURI(path)}`;
}
