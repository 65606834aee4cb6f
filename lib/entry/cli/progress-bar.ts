import { SingleBar } from 'cli-progress';
import type { Shutdown } from '@/lib/entry/host';
import { englishOnly } from '@/lib/base/language';
import { PorticoError, type Context } from '@/lib/base/platform';

/** Shows how far the work is. After a signal its next report throws, which rolls a write back at once. */
export async function withProgressBar<T>(
  label: string,
  shutdown: Shutdown,
  work: (progress: Context['progress']) => Promise<T>,
): Promise<T> {
  const bar = new SingleBar({ format: `${label} {bar} {value}/{total}`, noTTYOutput: true, notTTYSchedule: 5000 });
  try {
    return await work((done, total) => {
      if (shutdown.hasBegun) throw new PorticoError(500, englishOnly('command_failed', 'Interrupted.'));
      if (bar.isActive) bar.update(done);
      else if (total > 0) bar.start(total, done);
    });
  } finally {
    bar.stop();
  }
}
