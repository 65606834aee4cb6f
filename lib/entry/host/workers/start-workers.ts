import { database, log, type Settings } from '@/lib/base/platform';
import type { Shutdown } from '../shutdown';
import { fitPoolSize } from './plan-workers';
import { Supervisor } from './supervisor';

interface Start {
  count: number;
  databaseUrl: string;
  /** Until then the primary holds the port, and answers that Portico is starting. */
  releasePort: () => void;
}

/** Makes this process the primary. It serves nothing itself. */
export async function startWorkers(
  settings: Settings,
  shutdown: Shutdown,
  { count, databaseUrl, releasePort }: Start,
): Promise<void> {
  const { rows } = await database().pool.query<{ max_connections: string }>('SHOW max_connections');
  const poolSize = fitPoolSize(settings, count, Number(rows[0]?.max_connections));
  if (shutdown.hasBegun) return;
  const supervisor = new Supervisor(settings, { url: databaseUrl, poolSize });
  shutdown.first(() => supervisor.stop());
  await supervisor.start(count, releasePort);
  log().info({ workers: count, poolSize }, 'The workers have started');
}
