import { posix } from 'node:path';
import { type Snapshot, unzip } from '@/lib/base/files';
import { message } from '@/lib/base/language';
import { PorticoError } from '@/lib/base/platform';
import { DEFINITION_FILE } from './folder-kinds';

export interface ZippedFolder {
  files: Snapshot;
  definitionFile: string;
  /** Its place in the zip, with dots. Empty at the root. */
  folderId: string;
}

/** The one service, theme or workflow of a zip, at whatever depth it lies. */
export async function readZippedFolder(zip: Buffer): Promise<ZippedFolder> {
  const all = await unzip(zip, { files: 5000, mib: 100 });
  const found = [...all.keys()].filter((path) => DEFINITION_FILE.test(posix.basename(path)));
  const { dir, base } = posix.parse(found[0] ?? '');
  if (!base) throw new PorticoError(400, message('zip_has_no_definition'));
  if (found.length > 1) {
    throw new PorticoError(400, message('zip_has_several_definitions', { files: found.join(', ') }));
  }
  const prefix = dir && `${dir}/`;
  const inside = [...all].filter(([path]) => path.startsWith(prefix));
  return {
    files: new Map(inside.map(([path, bytes]) => [path.slice(prefix.length), bytes])),
    definitionFile: base,
    folderId: dir.replace(/^services\//, '').replaceAll('/', '.'),
  };
}
