import { setTimeout as sleep } from 'node:timers/promises';
import type pg from 'pg';
import { CHANGES_CHANNEL, changesAfter, type LoggedChange } from './changes';
import { database } from './database';
import { errorMessage } from './errors';
import { log } from './log';

const BATCH_SIZE = 5000;
/** The log is also polled, because notifications are lost when a connection drops. */
const POLL_MS = 1000;
/** Behind a pooler no notifications arrive, so it is polled more often. */
const POOLED_POLL_MS = 250;

/** After so long without a read, as when the process was frozen, the log may hold anything. */
const STALE_AFTER_MS = 2.5 * POLL_MS;
/** For a database that neither answers nor refuses. */
const LONGEST_WAIT_MS = 1000;

/** Hands every change committed after its start, by any process, to a subscriber: once and in order. */
export class ChangeFollower {
  private position?: bigint;
  private listener?: pg.PoolClient;
  private connecting?: Promise<void>;
  private timer?: NodeJS.Timeout;
  private reading: Promise<unknown> = Promise.resolve();
  private nextRead?: Promise<boolean>;
  private pendingDelivery?: Promise<void>;
  private readAt = 0;
  private readingSince?: number;
  private isFailing = false;
  private isListening = false;
  private isPooled = false;

  constructor(private readonly subscriber: (changes: LoggedChange[]) => void | Promise<void>) {}

  /** False until the follower knows where the log stood; changes before that are never delivered. */
  get hasStarted(): boolean {
    return this.position !== undefined;
  }

  /** Whether changes arrive as they are committed. False while the database is away. */
  get isCurrent(): boolean {
    const isFollowing = (this.isListening || this.isPooled) && !this.isFailing;
    return isFollowing && Date.now() - this.readAt < STALE_AFTER_MS;
  }

  async start(): Promise<void> {
    this.pollEvery(POLL_MS);
    await this.listen();
    await this.catchUp();
  }

  async stop(): Promise<void> {
    clearInterval(this.timer);
    this.timer = undefined;
    await this.connecting;
    this.dropListener();
    await this.reading;
  }

  /** Delivers all that was committed before the call. Resolves to false if the log could not be read. */
  catchUp(): Promise<boolean> {
    if (this.nextRead) return this.nextRead;
    this.nextRead = this.reading.then(() => {
      this.nextRead = undefined;
      return this.read();
    });
    this.reading = this.nextRead;
    return this.nextRead;
  }

  /**
   * Undefined if every change that the database has announced is delivered, and otherwise what to wait for. After a lost
   * connection that is an attempt to catch up. The wait has a limit, so that callers go on while the database is away.
   */
  delivered(): Promise<void> | undefined {
    if (this.isCurrent) return this.pendingDelivery;
    const remainingMs = (this.readingSince ?? Date.now()) + LONGEST_WAIT_MS - Date.now();
    if (remainingMs <= 0) return this.pendingDelivery;
    return Promise.race([this.catchUp(), sleep(remainingMs, false, { ref: false })]).then(() => undefined);
  }

  private onNotification(): void {
    const delivery: Promise<void> = this.catchUp().then(() => {
      if (this.pendingDelivery === delivery) this.pendingDelivery = undefined;
    });
    this.pendingDelivery = delivery;
  }

  private async read(): Promise<boolean> {
    if (!this.timer) return false;
    this.readingSince = Date.now();
    try {
      const { client } = database();
      let position = this.position;
      if (position === undefined) {
        const { _max: last } = await client.change.aggregate({ _max: { position: true } });
        position = last.position ?? 0n;
      }
      let batch: LoggedChange[];
      do {
        batch = await changesAfter(client, position, BATCH_SIZE);
        if (batch.length > 0) await this.subscriber(batch);
        position = batch.at(-1)?.position ?? position;
        this.position = position;
      } while (batch.length === BATCH_SIZE);
      this.isFailing = false;
      this.readAt = Date.now();
    } catch (error) {
      if (!this.isFailing) log().warn({ reason: errorMessage(error) }, 'The change log cannot be read; retrying');
      this.isFailing = true;
    }
    this.readingSince = undefined;
    return !this.isFailing;
  }

  private pollEvery(milliseconds: number): void {
    clearInterval(this.timer);
    this.timer = setInterval(() => {
      void this.listen();
      void this.catchUp();
    }, milliseconds).unref();
  }

  private async listen(): Promise<void> {
    if (this.listener || this.isPooled) return;
    this.connecting ??= this.connectListener()
      .catch(() => this.dropListener())
      .finally(() => {
        this.connecting = undefined;
      });
    await this.connecting;
  }

  private async connectListener(): Promise<void> {
    const connection = database();
    const listener = await connection.backgroundPool.connect();
    this.listener = listener;
    if (!connection.canListen(listener)) {
      this.isPooled = true;
      this.dropListener();
      if (this.timer) this.pollEvery(POOLED_POLL_MS);
      return;
    }
    listener.on('error', () => {
      if (this.listener === listener) this.dropListener();
    });
    listener.on('notification', () => this.onNotification());
    await listener.query(`LISTEN ${CHANGES_CHANNEL}`);
    this.isListening = true;
    this.onNotification();
  }

  private dropListener(): void {
    this.listener?.release(true);
    this.listener = undefined;
    this.isListening = false;
  }
}
