import { expect, test, vi } from 'vitest';
import { useDatabase } from '@/test/support/fixtures';
import { writeTransaction } from './write-transaction';

useDatabase();

test('a write that has waited a minute is refused and never runs, and the next still waits its turn', async () => {
  const ran = [];
  const write = (name) => writeTransaction(async () => void ran.push(name));
  let finish;
  const long = writeTransaction(async () => {
    await new Promise((resolve) => {
      finish = resolve;
    });
    ran.push('long');
  });
  await expect.poll(() => finish).toBeDefined();

  vi.useFakeTimers({ toFake: ['setTimeout'] });
  const late = write('late');
  vi.advanceTimersByTime(60_000);
  vi.useRealTimers();
  await expect(late).rejects.toMatchObject({ statusCode: 503 });

  const next = write('next');
  finish();
  await Promise.all([long, next]);
  expect(ran).toEqual(['long', 'next']);
});
