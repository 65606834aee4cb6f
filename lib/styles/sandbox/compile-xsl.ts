import { createRequire } from 'node:module';
import { setTimeout as sleep } from 'node:timers/promises';
import { STYLE_ROOT } from './protocol';
import { virtual } from './virtual-files';

const require = createRequire(import.meta.url);

/**
 * SaxonJS compiles only through its `xslt3` command. A process for each style would spend seconds on loading the
 * compiler, so the command runs here, unmodified, on the virtual files.
 */
export async function compileXsl(path: string): Promise<object> {
  const command = require.resolve('xslt3');
  const complaints: string[] = [];
  console.error = console.warn = console.log = (text: unknown) => void complaints.push(String(text));
  const folder = new URL(STYLE_ROOT).pathname;
  process.argv = [process.execPath, command, `-xsl:${folder}${path}`, `-export:${folder}compiled.json`, '-nogo'];
  process.exitCode = virtual.written = undefined;
  delete require.cache[command];
  require(command);
  while (virtual.written === undefined && !process.exitCode) await sleep(5);
  if (virtual.written !== undefined) return JSON.parse(virtual.written) as object;
  throw new Error(complaints.join(' ').replace(/Failed to compile stylesheet/, ''));
}
