import { performance } from 'node:perf_hooks';

/** A render that has left the thread idle for so long is waiting for something else, and its place goes to another. */
const IDLE_MS = 50;
/** On a thread that is never idle, a place is given up after this. */
const LONGEST_TURN_MS = 1000;
const POLL_MS = 20;

/** Each render earns other requests a rest of so many times its length, which they can save up to a limit. */
const REST_FACTOR = 2;
const LONGEST_REST_MS = 400;
/** A rest ends once no hit has come for this long. */
const QUIET_MS = 2;

export interface QueueOptions {
  places: number;
  maxWaiting: number;
  longestWaitMs: number;
  /** How many requests have been answered from memory so far. */
  countHits(): number;
  /** Whether somebody who goes first, such as an editor, waits for an answer. Each of their queries would wait for a render. */
  mustGiveWay(): boolean;
  /** More renders would then only take the connections that editors and sign-ins need. */
  isDatabaseBusy(): boolean;
}

export interface Applicant {
  /** On the clock of `performance.now()`. */
  arrivedAt: number;
  /** The highest goes first. It may change during the wait. */
  rank(): number;
  hasLeft(): boolean;
}

export interface Turn {
  end(): void;
}

interface Waiter extends Applicant {
  resolve(turn: Turn | undefined): void;
}

/** How long the thread has had nothing to do, since it began. */
const idleMs = (): number => performance.eventLoopUtilization().idle;

/** Lets a few renders run at once. They share one thread with the hits, which wait for whatever it has begun. */
export class WorkQueue {
  /** The oldest first. */
  private waiters: Waiter[] = [];
  private readonly running = new Set<{ beganAt: number; idleMs: number }>();
  private timer?: NodeJS.Timeout;
  private isOldestNext = false;
  private savedRestMs = 0;
  private restingSince?: number;
  private hits = { count: 0, seenAt: 0 };

  constructor(private readonly options: QueueOptions) {}

  get length(): number {
    return this.waiters.length;
  }

  get isWorking(): boolean {
    return this.running.size > 0;
  }

  /** Resolves to undefined for whoever finds no room, has waited too long or has left. */
  enter(applicant: Applicant): Promise<Turn | undefined> {
    if (this.waiters.length === 0 && this.hasRoom()) return Promise.resolve(this.beginTurn());
    return new Promise((resolve) => {
      this.waiters.push({ ...applicant, resolve });
      if (this.waiters.length > this.options.maxWaiting) this.makeRoom();
      if (!this.timer) this.dispatchIn(POLL_MS);
    });
  }

  private hasRoom(): boolean {
    const now = performance.now();
    for (const turn of this.running) if (now - turn.beganAt > LONGEST_TURN_MS) this.running.delete(turn);
    const { places } = this.options;
    if (this.running.size < places) return true;
    const idle = idleMs();
    const working = [...this.running].filter((turn) => idle - turn.idleMs < IDLE_MS);
    return working.length < places && !this.options.isDatabaseBusy();
  }

  private beginTurn(): Turn {
    const turn = { beganAt: performance.now(), idleMs: idleMs() };
    this.running.add(turn);
    return {
      end: () => {
        if (!this.running.delete(turn) || this.waiters.length === 0) return;
        const busyMs = performance.now() - turn.beganAt - (idleMs() - turn.idleMs);
        this.savedRestMs = Math.min(LONGEST_REST_MS, this.savedRestMs + REST_FACTOR * busyMs);
        // Not at once, so that the hits which came during this render are answered first.
        this.dispatchIn(0);
      },
    };
  }

  private dispatchIn(milliseconds: number): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.dispatch(), milliseconds);
  }

  private dispatch(): void {
    this.timer = undefined;
    this.dropExpired();
    const now = performance.now();
    this.savedRestMs = Math.max(0, this.savedRestMs - (now - (this.restingSince ?? now)));
    this.restingSince = this.savedRestMs > 0 && this.isRestWanted(now) ? now : undefined;
    if (this.restingSince !== undefined) return this.dispatchIn(QUIET_MS);
    while (this.waiters.length > 0 && this.hasRoom()) this.takeNext()?.resolve(this.beginTurn());
    if (this.waiters.length > 0) this.dispatchIn(POLL_MS);
  }

  /** There is no rest once it could make somebody wait too long. */
  private isRestWanted(now: number): boolean {
    const count = this.options.countHits();
    if (count !== this.hits.count) this.hits = { count, seenAt: now };
    const [oldest] = this.waiters;
    if (!oldest || now - oldest.arrivedAt > this.options.longestWaitMs / 2) return false;
    return now - this.hits.seenAt < QUIET_MS || this.options.mustGiveWay();
  }

  /** Every other turn goes to the oldest, so that no rank can keep the others out. */
  private takeNext(): Waiter | undefined {
    const ranks = this.waiters.map((waiter) => waiter.rank());
    const index = this.isOldestNext ? 0 : ranks.indexOf(Math.max(...ranks));
    this.isOldestNext = index > 0;
    return this.waiters.splice(index, 1)[0];
  }

  /** Refuses the newest of the lowest rank. */
  private makeRoom(): void {
    this.dropExpired();
    if (this.waiters.length <= this.options.maxWaiting) return;
    const ranks = this.waiters.map((waiter) => waiter.rank());
    const [refused] = this.waiters.splice(ranks.lastIndexOf(Math.min(...ranks)), 1);
    refused?.resolve(undefined);
  }

  private dropExpired(): void {
    const earliest = performance.now() - this.options.longestWaitMs;
    const staying = [];
    for (const waiter of this.waiters) {
      if (waiter.arrivedAt < earliest || waiter.hasLeft()) waiter.resolve(undefined);
      else staying.push(waiter);
    }
    this.waiters = staying;
  }
}
