import type { BuildFailure, BuildOptions, Metafile, OutputFile, Plugin } from 'esbuild';
import { buildProblem } from '@/lib/definitions/extensions';
import { cssModules, withoutModuleHash } from './css-modules';
import { decodedSources, isInPackage } from './sources';
import { viewError } from './view-error';

export interface Bundle {
  outputFiles: OutputFile[];
  metafile: Metafile;
}

/** An import of such a file, or CSS's `url()`, gives a data URL. */
const INLINED = ['.svg', '.png', '.jpg', '.jpeg', '.gif', '.webp', '.avif', '.woff', '.woff2', '.ttf', '.otf'];

/** In CSS, `url(/…)` is an address on the website, and no file on the disk. */
const siteAddresses: Plugin = {
  name: 'site-addresses',
  setup(build) {
    build.onResolve({ filter: /^\// }, ({ kind }) => (kind === 'url-token' ? { external: true } : undefined));
  },
};

/** Next is installed with Portico, so these would compile, and then lack its router and its image service. */
const refuseNext: Plugin = {
  name: 'refuse-next',
  setup(build) {
    build.onResolve({ filter: /^next\// }, ({ path, importer }) => {
      const text = `A view runs outside Next, so it cannot import "${path}". Link and Image are in "portico/react".`;
      return isInPackage(importer) ? undefined : { errors: [{ text }] };
    });
  },
};

/**
 * Runs esbuild on files of a folder, as both the server and browsers need it. An error's message begins with `file:line: `.
 * @param firstPath is blamed for an error that has no place
 */
export async function bundle(folder: string, firstPath: string, options: BuildOptions): Promise<Bundle> {
  const { build } = await import('esbuild');
  return build({
    absWorkingDir: folder,
    bundle: true,
    jsx: 'automatic',
    loader: Object.fromEntries(INLINED.map((extension) => [extension, 'dataurl' as const])),
    logLevel: 'silent',
    tsconfigRaw: {},
    define: { 'process.env.NODE_ENV': '"production"' },
    ...options,
    plugins: [...(options.plugins ?? []), siteAddresses, refuseNext, cssModules, decodedSources],
    write: false,
    metafile: true,
  }).catch((failure: Partial<BuildFailure>) => {
    const { place, reason } = buildProblem(failure, firstPath);
    throw viewError(withoutModuleHash(place), reason);
  });
}
