import { execFile } from 'node:child_process';
import { mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { promisify } from 'node:util';
import { ROOT, temporaryFolder } from './processes';

export function pageOfManual(path) {
  const text = readFileSync(ROOT + path, 'utf8');
  const blocks = (language) =>
    [...text.matchAll(/^```(\w+)\n(.*?)^```/gms)].filter(([, own]) => own === language).map(([, , code]) => code);
  return { text, blocks };
}

/** Runs commands as they are printed, in a folder whose `data` is the portal's. */
export async function typeInTerminal(portal, commands) {
  const cwd = temporaryFolder();
  mkdirSync(`${cwd}/node_modules/.bin`, { recursive: true });
  symlinkSync(`${ROOT}bin/portico.js`, `${cwd}/node_modules/.bin/portico`);
  symlinkSync(portal.env.PORTICO_DATA, `${cwd}/data`);
  await promisify(execFile)('sh', ['-ec', commands], { cwd, env: { PATH: process.env.PATH, ...portal.env } });
}
