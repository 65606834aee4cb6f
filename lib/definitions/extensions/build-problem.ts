import type { BuildFailure } from 'esbuild';
import { errorMessage } from '@/lib/base/platform';

/**
 * The first error of a failed esbuild run, with its `file:line`.
 * @param defaultPath is blamed for an error that has no place
 */
export function buildProblem(failure: Partial<BuildFailure>, defaultPath: string): { place: string; reason: string } {
  const [first] = failure.errors ?? [];
  const place = `${first?.location?.file ?? defaultPath}:${first?.location?.line ?? 1}`;
  return { place, reason: first?.text ?? errorMessage(failure) };
}
