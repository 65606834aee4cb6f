import { createHash } from 'node:crypto';
import type { FileTree } from '@/lib/files';
import { readXmlFile } from './read-service';
import { readStrings } from './strings';
import type { ThemeDefinition } from './types';

export async function readTheme(folder: FileTree, folderId: string): Promise<ThemeDefinition> {
  const root = await readXmlFile(folder, 'themedefinition.xml');
  const { id = folderId, name = id } = (root?.first('theme') ?? root)?.attributes ?? {};
  const www = folder.folder('www');
  const layouts = new Map<string, string>();
  const hash = createHash('sha256');
  for (const path of await www.list()) {
    const bytes = await www.read(path);
    if (!bytes) continue;
    hash.update(path).update(bytes);
    if (/\.html?$/i.test(path)) layouts.set(path, new TextDecoder().decode(bytes));
  }
  return { id, name, www, layouts, version: hash.digest('hex').slice(0, 10), strings: await readStrings(folder) };
}
