// How many workers there are, and how many connections each may use.
import cluster from 'node:cluster';
import { availableParallelism, totalmem } from 'node:os';
import { englishOnly } from '@/lib/base/language';
import { BACKGROUND_CONNECTIONS, log, MIN_POOL_SIZE, PorticoError, type Settings } from '@/lib/base/platform';

const MAX_AUTOMATIC = 8;
/** A worker with a full cache, and its styles' processes. */
const BYTES_PER_WORKER = 2 ** 30;
/** For PostgreSQL's own reserve, the primary, commands and backups. */
const SPARE_CONNECTIONS = 10;

/** One means that the server is a single process, without a primary. */
export function countWorkers({ workers }: Settings, isDev: boolean): number {
  if (workers === 1) return 1;
  if (isDev) {
    log().warn('PORTICO_WORKERS is ignored, since --dev runs one process');
    return 1;
  }
  if (cluster.isWorker) {
    const text = 'A process manager runs Portico in its own cluster mode. Turn that off, or leave out PORTICO_WORKERS.';
    throw new PorticoError(400, englishOnly('invalid_setting', text));
  }
  if (workers !== 'auto') return workers;
  const memory = Math.min(totalmem(), process.constrainedMemory() || Infinity);
  return Math.max(1, Math.min(availableParallelism(), Math.floor(memory / BYTES_PER_WORKER), MAX_AUTOMATIC));
}

/** Each worker's pool for requests: the usual size, or less if all would not fit. A size that was set is kept. */
export function fitPoolSize(settings: Settings, workers: number, maxConnections: number): number {
  // The first worker runs the jobs, and each of the others only listens for changes.
  const besidePools = SPARE_CONNECTIONS + BACKGROUND_CONNECTIONS + (workers - 1);
  const fitting = Math.floor((maxConnections - besidePools) / workers);
  const { databasePoolSize, hasOwnPoolSize } = settings;
  if (fitting >= databasePoolSize) return databasePoolSize;
  if (hasOwnPoolSize) {
    const needed = besidePools + workers * databasePoolSize;
    log().warn({ needed, maxConnections }, 'Without a pooler, the workers may use up the database’s connections');
    return databasePoolSize;
  }
  if (fitting >= MIN_POOL_SIZE) return fitting;
  const text =
    `${workers} workers need ${besidePools + workers * MIN_POOL_SIZE} connections, and the database’s max_connections is ${maxConnections}. ` +
    'Raise that, or lower PORTICO_WORKERS. Behind a pooler, set DATABASE_POOL_SIZE.';
  throw new PorticoError(400, englishOnly('invalid_setting', text));
}
