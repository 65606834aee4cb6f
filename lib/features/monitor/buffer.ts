import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import {
  askAllWorkers,
  errorMessage,
  isDatabaseUnavailable,
  log,
  portal,
  type Topic,
  unrecorded,
} from '@/lib/base/platform';
import type { Occurrence } from './fields';
import { storeOccurrences } from './store';

const GATHER_MS = 200;
const RETRY_MS = 1000;
const BATCH_SIZE = 4000;
const MAX_BYTES = 32 * 2 ** 20;
/** Roughly the size of the fields that are added from the request's headers. */
const OVERHEAD_BYTES = 1000;
/** For a batch that the database refuses. While it is away, there is no limit. */
const MAX_ATTEMPTS = 5;
const FLUSH_POLL_MS = 20;
const KEEP_AWAKE_SECONDS = 25;

interface OccurrenceBuffer {
  waiting: (Occurrence & { bytes: number })[];
  bytes: number;
  /** How many have left the buffer, ever. */
  done: number;
  isWriting?: boolean;
  /** Monitors whose values are still being asked for. */
  closing: Set<Promise<void>>;
  outliveResponse?: (work: () => Promise<unknown>) => void;
}

declare module '@/lib/base/platform/portal' {
  interface Portal {
    occurrences: OccurrenceBuffer;
  }
}

/** False when the buffer is full. */
export function enqueue(occurrence: Omit<Occurrence, 'id'>, payloadBytes: number): boolean {
  const buffer = portal().occurrences;
  const bytes = payloadBytes + OVERHEAD_BYTES;
  if (buffer.bytes + bytes > MAX_BYTES) return false;
  buffer.waiting.push({ ...occurrence, id: randomUUID(), bytes });
  buffer.bytes += bytes;
  if (!buffer.isWriting) void unrecorded(drainBuffer);
  keepProcessAwake();
  return true;
}

/** For work that ends in `enqueue`, so that a flush waits for it too. */
export function expectOccurrence(work: Promise<void>): void {
  const buffer = portal().occurrences;
  buffer.closing.add(work);
  void work.finally(() => buffer.closing.delete(work));
  keepProcessAwake();
}

export const flushTopic: Topic<number, boolean> = { name: 'flushOccurrences', answer: flushBuffer };

/** Resolves once all that came to any worker before the call is stored. False if this process's own takes too long. */
export async function flushOccurrences(seconds = 5): Promise<boolean> {
  const [isFlushed] = await askAllWorkers(flushTopic, seconds);
  return isFlushed;
}

async function flushBuffer(seconds: number): Promise<boolean> {
  const buffer = portal().occurrences;
  const deadline = Date.now() + seconds * 1000;
  await Promise.race([Promise.all(buffer.closing), sleep(seconds * 1000, undefined, { ref: false })]);
  const target = buffer.done + buffer.waiting.length;
  while (buffer.done < target && Date.now() < deadline) await sleep(FLUSH_POLL_MS);
  return buffer.done >= target;
}

export const waitingOccurrences = (): number => portal().occurrences.waiting.length;

/** Where a process may be frozen once it has answered. `after` must keep it awake until the work that it gets has ended. */
export function finishWritesWith(after: (work: () => Promise<unknown>) => void): void {
  portal().occurrences.outliveResponse = after;
}

function keepProcessAwake(): void {
  try {
    portal().occurrences.outliveResponse?.(() => flushOccurrences(KEEP_AWAKE_SECONDS));
  } catch {
    // Outside a request there is no response to outlive.
  }
}

async function drainBuffer(): Promise<void> {
  const buffer = portal().occurrences;
  buffer.isWriting = true;
  let failures = 0;
  let refusals = 0;
  while (buffer.waiting.length > 0) {
    if (failures > 0) await sleep(RETRY_MS, undefined, { ref: false });
    else if (buffer.waiting.length < BATCH_SIZE) await sleep(GATHER_MS, undefined, { ref: false });
    const batch = buffer.waiting.slice(0, BATCH_SIZE);
    try {
      await storeOccurrences(batch);
    } catch (error) {
      if (failures === 0) log().warn({ reason: errorMessage(error) }, 'Occurrences cannot be stored; retrying');
      failures++;
      if (isDatabaseUnavailable(error)) continue;
      refusals++;
      if (refusals < MAX_ATTEMPTS) continue;
      log().error({ err: error, count: batch.length }, 'Occurrences were refused by the database, and are lost');
    }
    failures = 0;
    refusals = 0;
    const removed = buffer.waiting.splice(0, batch.length);
    for (const { bytes } of removed) buffer.bytes -= bytes;
    buffer.done += batch.length;
  }
  buffer.isWriting = false;
}
