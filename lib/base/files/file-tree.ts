import { readdir, readFile, realpath, stat } from 'node:fs/promises';
import { join, sep } from 'node:path';
import { whenAbsent } from './file-error';

/** The files below one folder. No path leaves it, by `..` or by a symbolic link. */
export class FileTree {
  constructor(readonly base: string) {}

  folder(path: string): FileTree {
    return new FileTree(join(this.base, path));
  }

  /** Undefined for what is not a file inside this tree. */
  async realPath(path: string): Promise<string | undefined> {
    return Promise.all([realpath(this.base), realpath(join(this.base, path))])
      .then(async ([base, file]) => (file.startsWith(base + sep) && (await stat(file)).isFile() ? file : undefined))
      .catch(whenAbsent(undefined));
  }

  async read(path: string): Promise<Buffer | undefined> {
    const file = await this.realPath(path);
    return file === undefined ? undefined : readFile(file).catch(whenAbsent(undefined));
  }

  /** For each file of `list`, a text that changes when the file does. */
  async stamps(): Promise<Map<string, string>> {
    const stamped = (await this.list()).map(async (path) => {
      const status = await stat(join(this.base, path)).catch(whenAbsent(undefined));
      return [path, `${status?.size} ${status?.mtimeMs} ${status?.ctimeMs}`] as const;
    });
    return new Map(await Promise.all(stamped));
  }

  /** Every file's path from the base, with forward slashes, sorted. Hidden entries are left out, and by default node_modules. */
  async list({ hasPackages } = { hasPackages: false }): Promise<string[]> {
    const entries = await readdir(this.base, { withFileTypes: true }).catch(whenAbsent([]));
    const paths: string[] = [];
    for (const entry of entries.filter(
      ({ name }) => !name.startsWith('.') && (hasPackages || name !== 'node_modules'),
    )) {
      if (!entry.isDirectory()) paths.push(entry.name);
      else paths.push(...(await this.folder(entry.name).list({ hasPackages })).map((path) => `${entry.name}/${path}`));
    }
    return paths.sort();
  }
}
