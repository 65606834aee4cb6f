// What becomes of a request that memory could not answer: it waits for a render of its page, for its turn, or not at all.
import type { IncomingMessage, ServerResponse } from 'node:http';
import { database, portal, type Settings } from '@/lib/base/platform';
import { whenCaughtUp } from '@/lib/rendering/cache';
import { answerBusy } from './answer-busy';
import { isQueued, rankOf } from './queued-requests';
import { type QueueOptions, WorkQueue } from './work-queue';

const LONGEST_WAIT_MS = 10_000;
/** How long requests wait for another's render of their page, from its start. */
const LONGEST_RENDER_MS = 5000;
/** A render that a change overtook is not kept, so after a quick one they wait for one more. Then each renders for itself. */
const RETRY_WITHIN_MS = 1000;
/** A request that takes longer is an upload or the like, which needs little of the thread. */
const GIVE_WAY_MS = 1000;

export interface Miss {
  request: IncomingMessage;
  response: ServerResponse;
  /** By a session that was found, not by a cookie alone. */
  isSignedIn: boolean;
  /** Requests with one key share a render. Absent where the answer is known not to be kept. */
  key?: string;
  /** Returns false if memory still has no answer. */
  answerFromMemory(): boolean;
  /** Whether `render` would only send what the page cache holds. */
  isCached(): boolean;
  render(): Promise<void>;
}

const hasLeft = ({ request }: Miss): boolean => request.socket.destroyed;

function isDatabaseBusy(): boolean {
  const { pool } = database();
  return pool.totalCount - pool.idleCount >= pool.options.max / 2;
}

export class Admission {
  private readonly guests: WorkQueue;
  private readonly signedIn: WorkQueue;
  /** The requests in progress that need no turn, as those of editors. */
  private readonly unqueued = new Set<{ beganAt: number }>();
  /** By key. Each resolves to false if its request left or was refused before it had an answer. */
  private readonly leaders = new Map<string, Promise<boolean>>();

  constructor({ concurrentRenders, queueLength }: Pick<Settings, 'concurrentRenders' | 'queueLength'>) {
    const { serving } = portal();
    const options: Omit<QueueOptions, 'mustGiveWay'> = {
      places: concurrentRenders,
      maxWaiting: queueLength,
      longestWaitMs: LONGEST_WAIT_MS,
      countHits: () => serving.frontHits,
      isDatabaseBusy,
    };
    this.guests = new WorkQueue({ ...options, mustGiveWay: () => this.hasUnqueued() || this.signedIn.isWorking });
    this.signedIn = new WorkQueue({ ...options, mustGiveWay: () => this.hasUnqueued() });
    serving.countQueued = () => this.guests.length + this.signedIn.length;
  }

  async serve(miss: Miss): Promise<void> {
    const { key, request } = miss;
    if (!isQueued(request)) return this.renderAtOnce(miss);
    if (miss.isCached()) return miss.render();
    const arrivedAt = performance.now();
    if (key === undefined) return this.renderInTurn(miss, arrivedAt);

    let mayRetry = true;
    for (;;) {
      const leader = this.leaders.get(key);
      if (!leader) return this.lead(key, miss, arrivedAt);
      const hasRendered = await leader;
      await whenCaughtUp();
      if (hasLeft(miss) || miss.answerFromMemory()) return;
      if (miss.isCached()) return miss.render();
      const waitedMs = performance.now() - arrivedAt;
      const waitsOn = hasRendered ? mayRetry && waitedMs < RETRY_WITHIN_MS : waitedMs < LONGEST_WAIT_MS;
      if (!waitsOn) return this.renderInTurn(miss, arrivedAt);
      if (hasRendered) mayRetry = false;
    }
  }

  private async renderAtOnce(miss: Miss): Promise<void> {
    const work = { beganAt: performance.now() };
    this.unqueued.add(work);
    try {
      await miss.render();
    } finally {
      this.unqueued.delete(work);
    }
  }

  private hasUnqueued(): boolean {
    const earliest = performance.now() - GIVE_WAY_MS;
    return [...this.unqueued].some(({ beganAt }) => beganAt > earliest);
  }

  /** Renders for all who ask for the same key meanwhile. If it gets no answer, one of them takes over. */
  private async lead(key: string, miss: Miss, arrivedAt: number): Promise<void> {
    const { response } = miss;
    let release: (hasRendered: boolean) => void = () => undefined;
    const outcome = new Promise<boolean>((resolve) => {
      release = resolve;
    });
    this.leaders.set(
      key,
      outcome.finally(() => this.leaders.delete(key)),
    );

    let timer: NodeJS.Timeout | undefined;
    async function render(): Promise<void> {
      timer = setTimeout(release, LONGEST_RENDER_MS, true);
      await miss.render();
    }
    try {
      await this.renderInTurn({ ...miss, render }, arrivedAt);
      if (!timer) return;
      // The front keeps a response once it is sent.
      if (!response.destroyed) await new Promise((resolve) => response.once('close', resolve));
      release(response.writableFinished);
    } finally {
      clearTimeout(timer);
      release(false);
    }
  }

  private async renderInTurn(miss: Miss, arrivedAt: number): Promise<void> {
    const { request, response } = miss;
    const queue = miss.isSignedIn ? this.signedIn : this.guests;
    const rank = await rankOf(request);
    const turn = await queue.enter({ arrivedAt, rank, hasLeft: () => hasLeft(miss) });
    if (!turn) return hasLeft(miss) ? undefined : answerBusy(request, response);
    // The turn outlasts a client that leaves, because the render does.
    try {
      await whenCaughtUp();
      if (!miss.answerFromMemory()) await miss.render();
    } finally {
      turn.end();
    }
  }
}
