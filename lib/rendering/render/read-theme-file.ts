import mime from 'mime';
import { z } from 'zod';
import { defineOperation } from '@/lib/base/platform';
import { findThemeFile, loadCatalog } from '@/lib/definitions/catalog';
import { isView } from '@/lib/definitions/views';

export const readThemeFile = defineOperation({
  name: 'site:theme-file',
  summary: 'Read an asset of a theme; its layout files and React views are not served',
  permission: 'ANYONE',
  kind: 'read',
  input: z.object({ themeId: z.string(), path: z.string() }),
  async handler(_context, input): Promise<{ bytes: Buffer; type: string; version: string } | undefined> {
    const catalog = await loadCatalog();
    const { theme, path = '' } = findThemeFile(catalog, `${input.themeId}/${input.path}`) ?? {};
    if (theme?.css?.path === path) return { bytes: theme.css.bytes, type: 'text/css', version: theme.css.version };
    const isLayoutOrHidden = /\.html?$|(^|\/)\./i.test(path);
    // A theme without React views may serve such a file for a browser to compile.
    const isViewSource = isView(path) && theme?.views !== undefined;
    const bytes = isLayoutOrHidden || isViewSource ? undefined : await theme?.www.read(path);
    return theme && bytes && { bytes, type: mime.getType(path) ?? 'application/octet-stream', version: theme.version };
  },
});
