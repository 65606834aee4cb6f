import { availableParallelism } from 'node:os';
import { expect, test } from 'vitest';
import { readSettings } from '@/lib/base/platform';
import { countWorkers, fitPoolSize } from './plan-workers';

test('there is one process unless the setting asks for more, and in development', () => {
  const count = (PORTICO_WORKERS, isDev = false) => countWorkers(readSettings({ PORTICO_WORKERS }), isDev);
  expect([count(undefined), count('3'), count('3', true)]).toEqual([1, 3, 1]);
  expect(count('auto')).toBeGreaterThanOrEqual(1);
  expect(count('auto')).toBeLessThanOrEqual(availableParallelism());
  for (const wrong of ['0', '65', 'all']) {
    expect(() => count(wrong)).toThrow(`PORTICO_WORKERS must be auto or a whole number from 1 to 64, not "${wrong}".`);
  }
});

test('the pools shrink to fit max_connections, unless their size was set', () => {
  const usual = readSettings({});
  expect([2, 7, 8, 21].map((workers) => fitPoolSize(usual, workers, 100))).toEqual([10, 10, 9, 3]);
  expect(() => fitPoolSize(usual, 22, 100)).toThrow('22 workers need 103 connections');
  expect(fitPoolSize(readSettings({ DATABASE_POOL_SIZE: '10' }), 22, 100)).toBe(10);
});
