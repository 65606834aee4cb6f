import { execFile } from 'node:child_process';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { readSettings } from '@/lib/base/platform';

const HEAP_MB = 512;

interface ProgramOptions {
  args?: string[];
  input?: Buffer;
  seconds: number;
  maxOutputBytes: number;
}

/** The program gave up, or was stopped at a limit. Its message is for the log. */
export class ProgramError extends Error {
  constructor(
    message: string,
    readonly isOverLimit: boolean,
  ) {
    super(message);
  }
}

/**
 * Runs one of the programs in `dist` that read a person's file, and returns what it prints. It has a process of its own,
 * so that a file that never ends or fills the memory takes down only that.
 */
export async function runProgram(
  name: string,
  { args = [], input, seconds, maxOutputBytes }: ProgramOptions,
): Promise<Buffer> {
  const script = join(readSettings().home, 'dist', `${name}.js`);
  const running = promisify(execFile)(process.execPath, [`--max-old-space-size=${HEAP_MB}`, script, ...args], {
    encoding: 'buffer',
    timeout: seconds * 1000,
    killSignal: 'SIGKILL',
    maxBuffer: maxOutputBytes,
  });
  // A program that stops before it has read its input is reported by its exit.
  running.child.stdin?.on('error', () => undefined).end(input);
  try {
    const { stdout } = await running;
    return stdout;
  } catch (error) {
    const { stderr, code } = error as { stderr?: Buffer; code?: unknown };
    throw new ProgramError(stderr?.toString('utf8', 0, 200) || 'It took too long.', typeof code !== 'number');
  }
}
