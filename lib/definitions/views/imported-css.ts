import { createHash } from 'node:crypto';

/** The CSS that a folder's views import, as an asset. */
export async function importedCssAsset(css: string): Promise<{ name: string; text: string }> {
  const { transform } = await import('esbuild');
  const { code } = await transform(css, { loader: 'css', minify: true });
  return { name: `views-${createHash('sha256').update(code).digest('hex').slice(0, 12)}.css`, text: code };
}
