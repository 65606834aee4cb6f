import { join } from 'node:path';
import type { Plugin } from 'esbuild';
import { readSettings } from '@/lib/base/platform';

/** The look of the default views and the built-in blocks. `exports` in package.json names the same file, for editors. */
const BASE_CSS = { name: 'portico/base.css', path: 'services/portico/theme/harbour/src/base.css' };

/** esbuild finds files only for a plugin, so this is a build of nothing. */
async function resolveFrom(resolveDir: string, name: string, condition: 'style' | 'node'): Promise<string | undefined> {
  const { build } = await import('esbuild');
  let found: string | undefined;
  const resolver: Plugin = {
    name: 'resolver',
    setup(plugin) {
      plugin.onStart(async () => {
        const kind = condition === 'style' ? 'import-rule' : 'import-statement';
        const { path, external } = await plugin.resolve(name, { resolveDir, kind });
        if (path && !external) found = path;
      });
    },
  };
  await build({
    stdin: { contents: '' },
    bundle: true,
    write: false,
    logLevel: 'silent',
    conditions: [condition],
    mainFields: [condition, 'main'],
    tsconfigRaw: {},
    plugins: [resolver],
  });
  return found;
}

/** The file that an `@import` names. Tailwind is always Portico's own, since a data folder may have no packages above it. */
export async function resolveStyleSheet(name: string, base: string): Promise<string | undefined> {
  const { home } = readSettings();
  if (name === BASE_CSS.name) return join(/* turbopackIgnore: true */ home, BASE_CSS.path);
  const isTailwind = /^tailwindcss(\/|$)/.test(name);
  const path = await resolveFrom(isTailwind ? home : base, name, 'style');
  return path?.endsWith('.css') ? path : undefined;
}

/** The module that a `@plugin` or a `@config` names. */
export function resolveModule(name: string, base: string): Promise<string | undefined> {
  return resolveFrom(base, name, 'node');
}
