import { posix } from 'node:path';
import { FileTree } from '@/lib/base/files';
import { isPorticoError, readSettings } from '@/lib/base/platform';
import { parseXml, type XmlElement } from '@/lib/base/xml';

export interface FoundFolder {
  id: string;
  kind: string;
  tree: FileTree;
  /** It is a theme with a `<css>`. */
  hasTailwind: boolean;
  /** The name of its blockdefinition.xml, in the letter case that it has. */
  blockFile?: string;
}

export function ownFiles(): FileTree {
  return new FileTree(readSettings().dataFolder).folder('services');
}

/** Undefined for a file that is missing or broken. */
export async function readXml(tree: FileTree, path: string): Promise<XmlElement | undefined> {
  const bytes = await tree.read(path);
  try {
    return bytes && parseXml(bytes, path);
  } catch (error) {
    if (isPorticoError(error)) return undefined;
    throw error;
  }
}

/** The themes and services below a folder, broken ones too. It compiles nothing, and needs no database. */
export async function findFolders(root: FileTree): Promise<FoundFolder[]> {
  const paths = await root.list();
  const folders: FoundFolder[] = [];
  for (const path of paths) {
    const { dir, base } = posix.parse(path);
    const kind = /^(service|theme)definition\.xml$/i.exec(base)?.[1]?.toLowerCase();
    if (!kind) continue;
    const definition = await readXml(root, path);
    const { id = dir.replaceAll('/', '.') } = (definition?.first(kind) ?? definition)?.attributes ?? {};
    const blockPath = paths.find((each) => each.toLowerCase() === posix.join(dir, 'blockdefinition.xml').toLowerCase());
    const blockFile = blockPath && posix.basename(blockPath);
    const hasTailwind = definition?.first('css') !== undefined;
    folders.push({ id, kind, tree: root.folder(dir), hasTailwind, blockFile });
  }
  return folders;
}
