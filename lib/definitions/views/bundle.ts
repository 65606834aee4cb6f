import type { BuildFailure, BuildOptions, Metafile, OutputFile } from 'esbuild';
import { errorMessage } from '@/lib/base/platform';
import { cssModules } from './css-modules';
import { viewError } from './view-error';

export interface Bundle {
  outputFiles: OutputFile[];
  metafile: Metafile;
}

/** An import of such a file, or CSS's `url()`, gives a data URL. */
const INLINED = ['.svg', '.png', '.jpg', '.gif', '.webp', '.woff', '.woff2'];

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
    plugins: [cssModules, ...(options.plugins ?? [])],
    write: false,
    metafile: true,
  }).catch((failure: Partial<BuildFailure>) => {
    const [first] = failure.errors ?? [];
    const place = `${first?.location?.file ?? firstPath}:${first?.location?.line ?? 1}`;
    throw viewError(place, first?.text ?? errorMessage(failure));
  });
}
