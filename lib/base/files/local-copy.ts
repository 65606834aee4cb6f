import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { PortalFile } from './portal-file';

/** For libraries that need a path on this machine's disk. It is good until `use` ends. */
export async function withLocalPath<T>(file: PortalFile, use: (path: string) => Promise<T>): Promise<T> {
  const url = await file.toURL();
  if (url.protocol === 'file:') return use(fileURLToPath(url));
  const folder = await mkdtemp(join(tmpdir(), 'portico-'));
  try {
    await writeFile(join(folder, 'copy'), await file.openInput());
    return await use(join(folder, 'copy'));
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}
