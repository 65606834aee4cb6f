// Finds where layouts and styles load files that come with LumisXP, such as its jQuery.
import { posix } from 'node:path';
import { decodeSource, type FileTree, takeSnapshot } from '@/lib/base/files';
import type { CheckedFolder } from './check-folders';
import { type Findings, lineAt } from './findings';

/** An address from the portal's root, also within the escaped markup of a `lum_beforeWrite`. */
const LUMISXP_FILE =
  /(?<!#lum_include\(\s*)["'=(>;}](?:\.{0,2}\/)*(lumis\/[\w./-]+\.(?:js|css|png|gif|jpe?g|svg|ico|woff2?|ttf|swf))\b/gi;
const SERVED_BY_PORTICO = /^lumis\/(files\/|appearance\/|portal\/monitor\/script\/track\.js)/;

const REMEDY = {
  advice: 'Put a copy at that path in the theme’s www/, or do without it.',
  manual: 'docs/styles.md#themes',
};

const isLayoutOrStyle = (path: string): boolean =>
  /(^|\/)www\//.test(path) ? /\.html?$/i.test(path) : /\.(xslt?|js)$/i.test(path);

export async function checkAssets(findings: Findings, project: FileTree, folders: CheckedFolder[]): Promise<void> {
  const themes = folders.filter(({ kind }) => kind === 'theme').map(({ path }) => project.folder(path));
  const themeFiles = new Set((await Promise.all(themes.map((theme) => theme.list()))).flat());
  for (const { path } of folders) {
    const tree = project.folder(path);
    const files = await takeSnapshot(tree, (await tree.list()).filter(isLayoutOrStyle));
    for (const [name, bytes] of files) {
      const text = decodeSource(bytes);
      for (const { 1: address = '', index } of text.matchAll(LUMISXP_FILE)) {
        if (SERVED_BY_PORTICO.test(address) || themeFiles.has(`www/${address}`)) continue;
        const place = { file: posix.join(path, name), line: lineAt(text, index) };
        findings.add('rewrite', `LumisXP’s own file ${address}, which Portico lacks`, place, REMEDY);
      }
    }
  }
}
