// The output of `vercel build`, read as the Build Output API describes it.
import { cpSync, existsSync, lstatSync, readdirSync, readFileSync, realpathSync } from 'node:fs';
import { relative } from 'node:path';
import { temporaryFolder } from '../processes';

const readJson = (path) => JSON.parse(readFileSync(path, 'utf8'));

function functionsBelow(folder) {
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const path = `${folder}/${entry.name}`;
    if (entry.name.endsWith('.func')) return path;
    return entry.isDirectory() ? functionsBelow(path) : [];
  });
}

/** A function as it is uploaded: its own folder, and the files that it names in the project. */
function assemble(project, source) {
  const config = readJson(`${source}/.vc-config.json`);
  const folder = temporaryFolder();
  const copying = { recursive: true, verbatimSymlinks: true };
  cpSync(source, folder, copying);
  for (const [path, origin] of Object.entries(config.filePathMap ?? {})) {
    cpSync(`${project}/${origin}`, `${folder}/${path}`, copying);
  }
  const files = readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => !entry.isDirectory())
    .map((entry) => relative(folder, `${entry.parentPath}/${entry.name}`));
  const bytes = files.reduce((sum, path) => sum + lstatSync(`${folder}/${path}`).size, 0);
  return { config, folder, files, bytes };
}

/** Nothing in the result leads back to the project. */
export function readOutput(project) {
  const output = `${project}/.vercel/output`;
  const bundles = new Map();
  const functions = new Map();
  for (const path of functionsBelow(`${output}/functions`)) {
    const source = realpathSync(path);
    if (!bundles.has(source)) bundles.set(source, assemble(project, source));
    const prerender = path.replace(/\.func$/, '.prerender-config.json');
    functions.set(path.slice(`${output}/functions`.length, -'.func'.length), {
      bundle: bundles.get(source),
      prerender: existsSync(prerender) ? readJson(prerender) : undefined,
    });
  }
  const staticFolder = temporaryFolder();
  cpSync(`${output}/static`, staticFolder, { recursive: true });
  return { ...readJson(`${output}/config.json`), functions, bundles: [...bundles.values()], staticFolder };
}
