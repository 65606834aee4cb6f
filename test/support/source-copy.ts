import { cpSync, existsSync } from 'node:fs';
import { ROOT, temporaryFolder } from './processes';
import { runProgram } from './tools';

/** What a clone would hold if all were committed now. */
export async function copyOfSources() {
  const folder = `${temporaryFolder()}/portico`;
  const files = await runProgram(['git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard']);
  for (const path of files.split('\0').filter((each) => each && existsSync(ROOT + each))) {
    cpSync(ROOT + path, `${folder}/${path}`);
  }
  return folder;
}
