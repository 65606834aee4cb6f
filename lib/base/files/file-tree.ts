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
    try {
      const [base, file] = await Promise.all([realpath(this.base), realpath(join(this.base, path))]);
      if (!file.startsWith(base + sep)) return undefined;
      const status = await stat(file);
      return status.isFile() ? file : undefined;
    } catch (error) {
      return whenAbsent(undefined)(error);
    }
  }

  async read(path: string): Promise<Buffer | undefined> {
    const file = await this.realPath(path);
    return file === undefined ? undefined : readFile(file).catch(whenAbsent(undefined));
  }

  /** For each file of `list`, a text that changes when the file does. */
  async stamps(): Promise<Map<string, string>> {
    const paths = await this.list();
    const stamped = paths.map(async (path) => {
      const status = await stat(join(this.base, path)).catch(whenAbsent(undefined));
      return [path, `${status?.size} ${status?.mtimeMs} ${status?.ctimeMs}`] as const;
    });
    return new Map(await Promise.all(stamped));
  }

  /** Every file's path from the base, with forward slashes, sorted. Hidden entries are left out, and by default node_modules. */
  async list({ hasPackages } = { hasPackages: false }): Promise<string[]> {
    const entries = await readdir(this.base, { withFileTypes: true }).catch(whenAbsent([]));
    const paths: string[] = [];
    for (const entry of entries) {
      if (entry.name.startsWith('.')) continue;
      if (entry.name === 'node_modules' && !hasPackages) continue;
      if (entry.isDirectory()) {
        const below = await this.folder(entry.name).list({ hasPackages });
        paths.push(...below.map((path) => `${entry.name}/${path}`));
      } else {
        paths.push(entry.name);
      }
    }
    return paths.sort();
  }
}
