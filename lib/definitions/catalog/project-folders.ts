// A LumisXP project keeps its services and themes at the paths of their ids, below a folder such as `def`.
import { posix } from 'node:path';
import { DEFINITION_FILE } from './folder-kinds';

export interface ProjectFolder {
  /** From the project's own folder, which is `.`. */
  path: string;
  /** The file that makes it a service, a theme or a workflow. */
  fileName: string;
  /** Its path with dots, for a definition that names no id. Empty for the project's own folder. */
  folderId: string;
}

const PACKAGE_ROOT = /^(.*\/)?(def|src\/main\/(resources|java)|src\/java)\/|^(src|services)\//;

/** Maven and Gradle copy a project's files there. */
export const isBuildOutput = (path: string): boolean =>
  /(^|\/)(target|build)\/(classes|test-classes|resources)\/|^(target|build)\//.test(path);

/** The services, themes and workflows among a project's files. A service may hold its workflow. */
export function projectFolders(paths: string[]): ProjectFolder[] {
  const folders = new Map<string, ProjectFolder>();
  for (const file of paths.filter((each) => DEFINITION_FILE.test(posix.basename(each)) && !isBuildOutput(each))) {
    const path = posix.dirname(file);
    const folderId = path === '.' ? '' : path.replace(PACKAGE_ROOT, '').replaceAll('/', '.');
    if (!folders.has(path)) folders.set(path, { path, fileName: posix.basename(file), folderId });
  }
  return [...folders.values()];
}
