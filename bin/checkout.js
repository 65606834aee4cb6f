// Makes a source checkout runnable. Plain JavaScript without dependencies, because it runs before any are installed.
import { spawn } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { listLanguages } from './list-languages.js';
import { narrowScripts } from './narrow-scripts.js';
import { UNBUNDLED } from './unbundled.js';
import { unlinkPackages } from './unlink-packages.js';

const [major = 0, minor = 0] = process.versions.node.split('.').map(Number);
if (major < 20 || (major === 20 && minor < 19)) {
  console.error(`portico: Node.js 20.19 or later is needed, and this is ${process.versions.node}.`);
  process.exit(1);
}

export const root = dirname(dirname(fileURLToPath(import.meta.url)));

/** An installed package comes built, without these sources. */
export const isCheckout = existsSync(join(root, 'instrumentation.ts'));

// Next and Prisma would otherwise report to their makers.
process.env.NEXT_TELEMETRY_DISABLED ??= '1';
process.env.CHECKPOINT_DISABLE ??= '1';

const LOCK_FILE = 'package-lock.json';
const INSTALL_STAMP = 'node_modules/.portico-stamp';
const LANGUAGE_MODULE = 'lib/base/language';
const SITE_SOURCES = [
  'app',
  'bin',
  'components',
  'lib',
  'instrumentation.ts',
  'middleware.ts',
  'next.config.js',
  LOCK_FILE,
];

/** Installs, generates and bundles whatever is missing or older than its sources. */
export async function prepareCheckout() {
  await runIfChanged([LOCK_FILE], INSTALL_STAMP, async () => {
    console.error('Installing dependencies…');
    await run('npm', ['ci', '--include=dev', '--no-audit', '--no-fund'], { PORTICO_IS_INSTALLING: '1' });
  });
  await runIfChanged(['prisma/schema.prisma', LOCK_FILE], 'lib/base/platform/generated/.stamp', () =>
    run(process.execPath, ['node_modules/prisma/build/index.js', 'generate', '--no-hints']),
  );
  await runIfChanged([`${LANGUAGE_MODULE}/languages`], `${LANGUAGE_MODULE}/generated/.stamp`, async () =>
    listLanguages(join(root, LANGUAGE_MODULE)),
  );
  await runIfChanged(['bin', 'lib', LOCK_FILE], 'dist/.stamp', bundle);
}

/** Records that npm has just installed, unless --omit=dev made it leave out what the build needs. */
export async function recordInstall() {
  const hasDevDependencies = existsSync(join(root, 'node_modules/prisma'));
  if (hasDevDependencies) await runIfChanged([LOCK_FILE], INSTALL_STAMP, async () => {});
}

/** Builds the Next.js application, unless the build is current. */
export async function buildSite() {
  await runIfChanged(SITE_SOURCES, '.next/portico-stamp', async () => {
    console.error('Building Portico. This takes a minute or two, and is repeated only when the sources change…');
    await run(process.execPath, ['node_modules/next/dist/bin/next', 'build'], { NODE_ENV: 'production' });
    if (process.env.VERCEL) return;
    unlinkPackages(root);
    narrowScripts(join(root, '.next/server/chunks'));
  });
}

/** Compiles the React views in `services/`, for a host that only gets the build's output. */
export function precompileViews() {
  // It needs none of the settings that Portico asks for on Vercel.
  return run(process.execPath, ['dist/precompile-views.js'], { PORTICO_HOME: root, VERCEL: '' });
}

async function bundle() {
  const { build } = await import('esbuild');
  /** @type {import('esbuild').BuildOptions} */
  const forNode = {
    absWorkingDir: root,
    outdir: 'dist',
    bundle: true,
    packages: 'external',
    platform: 'node',
    format: 'esm',
    target: 'node20',
  };
  const withRequire = {
    js: "import { createRequire as requireAt } from 'node:module'; const require = requireAt(import.meta.url);",
  };
  rmSync(join(root, 'dist'), { recursive: true, force: true });
  // In one file, the clients of S3 and Elasticsearch would be loaded by every command.
  await build({
    ...forNode,
    entryPoints: {
      cli: 'lib/entry/cli/index.ts',
      worker: 'lib/entry/cli/worker.ts',
      extensions: 'lib/definitions/extensions/package-exports.ts',
      'precompile-views': 'lib/entry/cli/precompile-views.ts',
    },
    splitting: true,
    packages: 'bundle',
    external: ['next', ...UNBUNDLED],
    // Next has no map of exports, so Node finds these only by their files' names.
    alias: Object.fromEntries(['headers', 'navigation', 'server'].map((name) => [`next/${name}`, `next/${name}.js`])),
    mainFields: ['module', 'main'],
    banner: withRequire,
  });
  narrowScripts(join(root, 'dist'));
  await build({
    ...forNode,
    entryPoints: { 'view-runtime': 'lib/definitions/views/runtime.tsx' },
    packages: 'bundle',
    define: { 'process.env.NODE_ENV': '"production"' },
    banner: withRequire,
  });
  await build({
    ...forNode,
    entryPoints: {
      'cache-handler': 'lib/entry/next/cache-handler.ts',
      react: 'lib/definitions/views/react/index.ts',
      'island-helpers': 'lib/definitions/views/islands/browser-helpers.ts',
      'style-sandbox': 'lib/rendering/styles/sandbox/main.ts',
      'extract-text': 'lib/model/media/extract-text.ts',
      'dump-workbook': 'lib/administration/transfer/table/dump-workbook.ts',
      'decode-heic': 'lib/model/media/decode-heic.ts',
      'draw-svg': 'lib/model/media/draw-svg.ts',
      'remove-position': 'lib/model/media/position/remove-position.ts',
    },
  });
  await build({
    absWorkingDir: root,
    entryPoints: ['lib/features/monitor/tracker/track.ts'],
    outfile: 'public/lumis/portal/monitor/script/track.js',
    bundle: true,
    minify: true,
    target: 'es2020',
  });
}

/**
 * Runs a step unless the stamp file holds the current hash of its sources.
 * @param {string[]} sources
 * @param {string} stampPath
 * @param {() => Promise<void>} step
 */
async function runIfChanged(sources, stampPath, step) {
  const stamp = join(root, stampPath);
  const hash = createHash('sha256');
  for (const file of sources.flatMap(filesIn)) hash.update(file).update(readFileSync(join(root, file)));
  const digest = hash.digest('hex');
  if (existsSync(stamp) && readFileSync(stamp, 'utf8') === digest) return;
  // An interrupted step must not pass for the previous, complete one.
  rmSync(stamp, { force: true });
  await step();
  mkdirSync(dirname(stamp), { recursive: true });
  writeFileSync(stamp, digest);
}

/**
 * @param {string} path
 * @returns {string[]}
 */
function filesIn(path) {
  if (!statSync(join(root, path)).isDirectory()) return path.endsWith('.test.ts') ? [] : [path];
  return readdirSync(join(root, path))
    .sort()
    .flatMap((name) => filesIn(`${path}/${name}`));
}

/**
 * Runs a command, and shows its output only if it fails.
 * @param {string} command
 * @param {string[]} args
 * @param {Partial<NodeJS.ProcessEnv>} [env]
 * @returns {Promise<void>}
 */
function run(command, args, env) {
  const shell = command === 'npm' && process.platform === 'win32';
  const child = spawn(command, args, { cwd: root, shell, env: { ...process.env, ...env } });
  const stopChild = () => void child.kill();
  process.once('exit', stopChild);
  let output = '';
  for (const stream of [child.stdout, child.stderr]) {
    stream.on('data', (chunk) => {
      output += chunk;
    });
  }
  return new Promise((resolve, reject) => {
    child.on('error', reject).on('close', (code) => {
      process.off('exit', stopChild);
      if (code === 0) resolve();
      else reject(new Error(`"${[command, ...args].join(' ')}" failed:\n${output}`));
    });
  });
}
