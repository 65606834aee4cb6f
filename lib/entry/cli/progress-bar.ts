import { SingleBar } from 'cli-progress';
import type { Context } from '@/lib/base/platform';
import type { Shutdown } from '@/lib/entry/host';
import { commandFailed } from './command-failed';

/** Shows how far the work is. After a signal its next report throws, which rolls a write back at once. */
export async function withProgressBar<T>(
  label: string,
  shutdown: Shutdown,
  work: (progress: Context['progress']) => Promise<T>,
): Promise<T> {
  const bar = new SingleBar({ format: `${label} {bar} {value}/{total}`, noTTYOutput: true, notTTYSchedule: 5000 });
  try {
    return await work((done, total) => {
      if (shutdown.hasBegun) throw commandFailed('Interrupted.', 500);
      if (bar.isActive) bar.update(done);
      else if (total > 0) bar.start(total, done);
    });
  } finally {
    bar.stop();
  }
}
