// SaxonJS and its compiler, unmodified, with modules of our choosing. Node's own modules and globals stay as they are.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { setTimeout as sleep } from 'node:timers/promises';
import { compileFunction } from 'node:vm';
import { STYLE_ROOT } from './protocol';
import { virtual, virtualFileSystem } from './virtual-files';

interface Saxon {
  transform(options: object, mode: 'sync'): { principalResult: string | null };
}

/** Runs a CommonJS file, and returns its exports. */
type Runner = (globals: { process: object; console: object }) => unknown;

const require = createRequire(import.meta.url);

const HARMLESS_MODULES = ['path', 'stream', 'url', 'util'];

function refuseRequest(): Promise<never> {
  return Promise.reject(new Error('a style can read only the XML in its own folder.'));
}

function requireConfined(name: string): unknown {
  if (name === 'fs') return virtualFileSystem;
  if (name === 'axios') return Object.assign(refuseRequest, { get: refuseRequest });
  if (name === 'saxon-js') return loadSaxon();
  if (HARMLESS_MODULES.includes(name)) return require(name);
  throw new Error(`SaxonJS asks for the module "${name}", which styles do not get.`);
}

function compilePackage(name: string): Runner {
  const filename = require.resolve(name);
  const parameters = ['module', 'require', 'process', 'console'];
  const body = compileFunction(readFileSync(filename, 'utf8').replace(/^#!/, '//'), parameters, { filename });
  return (globals) => {
    const module = { exports: {} };
    body.call(module.exports, module, requireConfined, globals.process, globals.console);
    return module.exports;
  };
}

/** The compiler prints its errors. They are collected only while it runs. */
let compilerMessages: string[] | undefined;
function recordMessage(text: unknown): void {
  compilerMessages?.push(String(text));
}
const recordingConsole = { log: recordMessage, warn: recordMessage, error: recordMessage };

let saxon: Saxon | undefined;
let compiler: Runner | undefined;

export function loadSaxon(): Saxon {
  saxon ??= compilePackage('saxon-js')({ process, console: recordingConsole }) as Saxon;
  return saxon;
}

/**
 * SaxonJS compiles only through its `xslt3` command. A process for each style would spend seconds on loading the
 * compiler, so the command runs here, on the virtual files.
 */
export async function compileXsl(path: string): Promise<object> {
  const folder = new URL(STYLE_ROOT).pathname;
  const command = {
    argv: ['node', 'xslt3', `-xsl:${folder}${path}`, `-export:${folder}compiled.json`, '-nogo'],
    exitCode: 0,
    hrtime: process.hrtime,
  };
  compilerMessages = [];
  virtual.written = undefined;
  compiler ??= compilePackage('xslt3');
  compiler({ process: command, console: recordingConsole });
  while (virtual.written === undefined && !command.exitCode) await sleep(5);
  const printed = compilerMessages.join(' ');
  compilerMessages = undefined;
  if (virtual.written !== undefined) return JSON.parse(virtual.written) as object;
  throw new Error(printed.replace(/Failed to compile stylesheet/, ''));
}
