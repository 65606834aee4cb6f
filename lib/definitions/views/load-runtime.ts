import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { readSettings } from '@/lib/base/platform';
import type * as Runtime from './runtime';

export type ViewRuntime = typeof Runtime;

export async function loadRuntime(): Promise<ViewRuntime> {
  const url = pathToFileURL(join(readSettings().home, 'dist', 'view-runtime.js')).href;
  return (await import(/* webpackIgnore: true */ /* turbopackIgnore: true */ /* @vite-ignore */ url)) as ViewRuntime;
}
