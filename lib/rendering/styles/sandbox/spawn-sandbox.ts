import { type ChildProcess, execFileSync, spawn } from 'node:child_process';
import { existsSync, realpathSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { readSettings } from '@/lib/base/platform';

export const HEAP_MB = 384;

/** Compiling makes much garbage, and takes a quarter longer in a heap that begins small. */
const HEAP_TUNING = { '--min-semi-space-size': 16, '--initial-old-space-size': HEAP_MB / 2 };

/** All that Node itself may need in order to start, as it does on a serverless platform. */
const environment = (): NodeJS.ProcessEnv =>
  ({ LD_LIBRARY_PATH: process.env.LD_LIBRARY_PATH }) as Partial<NodeJS.ProcessEnv> as NodeJS.ProcessEnv;

let v8Options: string | undefined;

/** V8 may drop these flags in any release, and Node does not start with one that it lacks. */
function tuningFlags(): string[] {
  v8Options ??= execFileSync(process.execPath, ['--v8-options'], { env: environment(), encoding: 'utf8' });
  const supported = v8Options;
  return Object.entries(HEAP_TUNING)
    .filter(([name]) => supported.includes(` ${name} `))
    .map(([name, value]) => `${name}=${value}`);
}

function readablePaths(home: string): string[] {
  const packages: string[] = [];
  for (let folder = home; folder !== dirname(folder); folder = dirname(folder)) {
    packages.push(join(folder, 'node_modules'));
  }
  return [
    join(home, 'dist'),
    join(home, 'package.json'),
    // Where one is a link, Node needs to read both its ends.
    ...new Set(packages.filter((folder) => existsSync(folder)).flatMap((folder) => [folder, realpathSync(folder)])),
  ];
}

/** The process that styles run in. `onCrash` is called if it ends without having been killed. */
export function spawnSandbox(onCrash: () => void): ChildProcess {
  const home = realpathSync(readSettings().home);
  const flags = [
    process.allowedNodeEnvironmentFlags.has('--permission') ? '--permission' : '--experimental-permission',
    ...readablePaths(home).map((path) => `--allow-fs-read=${path}`),
    '--disallow-code-generation-from-strings',
    `--max-old-space-size=${HEAP_MB}`,
    ...tuningFlags(),
  ];
  const child = spawn(process.execPath, [...flags, join(home, 'dist', 'style-sandbox.js')], {
    env: environment(),
    stdio: ['ignore', 'ignore', 'ignore', 'ipc'],
    serialization: 'advanced',
  });
  // A looping style would never notice that its parent is gone.
  const kill = (): void => void child.kill('SIGKILL');
  process.once('exit', kill);
  child.on('error', () => undefined);
  child.once('exit', () => {
    process.off('exit', kill);
    if (!child.killed) onCrash();
  });
  child.unref();
  child.channel?.unref();
  return child;
}
