import cluster from 'node:cluster';
import { expect, test } from 'vitest';
import { WorkerProcess } from './worker-process';

test('a worker that is still loading, and would miss a message, stops without being killed', async () => {
  cluster.setupPrimary({ execArgv: ['--eval', 'setInterval(() => {}, 1000)'], exec: 'loading', args: [] });
  const worker = new WorkerProcess(1, {}, {});
  await worker.stop(3000);
  expect(await worker.ended).toBe('Worker 1 ended with SIGTERM.');
});
