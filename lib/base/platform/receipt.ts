// A request with an idempotency key runs once. Its repeats get the first answer.
import { createCipheriv, createDecipheriv, createHmac, randomBytes } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { z } from 'zod';
import { message } from '@/lib/base/language';
import { type Actor, limitsOf, userIdOf } from './actor';
import type { Db } from './database';
import { conflict, PorticoError } from './errors';
import { defineOperation } from './operation';
import { readSettings } from './settings';
import { WAIT_SECONDS } from './write-queue';

const CIPHER = 'aes-256-gcm';
const IV_BYTES = 12;
const TAG_BYTES = 16;
const POLL_MS = 200;
const DEFAULT_MINUTES = 24 * 60;

export interface Idempotency {
  /** Tells this request from the caller's others. */
  key: string;
  /** For how long a request with the key is a repeat. By default, a day. */
  minutes?: number;
  /** The key holds all that makes the request what it is, so a repeat's input may differ in the rest. */
  holdsRequest?: boolean;
  /** Called when the answer is an earlier one. That has been through JSON, so its dates are texts. */
  onReplay?: () => void;
}

function digest(actor: Actor, key: string, purpose: string): Buffer {
  const parts = [userIdOf(actor) ?? actor.kind, key, purpose];
  const limits = limitsOf(actor);
  // A token must not get the answer that a wider one got.
  const text = JSON.stringify(limits ? [...parts, limits] : parts);
  return createHmac('sha256', readSettings().authSecret ?? '')
    .update(text)
    .digest();
}

const idOf = (actor: Actor, key: string): string => digest(actor, key, 'id').toString('hex');

export class Receipt<Output> {
  private readonly id: string;
  private readonly fingerprint: string;
  /** An answer may hold a token or an invitation's link, so only a request that has the key can read it. */
  private readonly secret: Buffer;

  constructor(
    actor: Actor,
    private readonly idempotency: Idempotency,
    operationName: string,
    input: unknown,
  ) {
    const { key } = idempotency;
    this.id = idOf(actor, key);
    const request = idempotency.holdsRequest ? [operationName] : [operationName, input];
    this.fingerprint = digest(actor, key, JSON.stringify(request)).toString('hex');
    this.secret = digest(actor, key, 'secret');
  }

  /** The first request's answer, which it waits for. Undefined if there was no such request, or it failed. */
  async replay(db: Db): Promise<{ output: Output } | undefined> {
    const deadline = Date.now() + WAIT_SECONDS * 1000;
    while (Date.now() < deadline) {
      const row = await db.receipt.findFirst({ where: { id: this.id, expiresAt: { gt: new Date() } } });
      if (!row) return undefined;
      if (row.fingerprint !== this.fingerprint) throw new PorticoError(422, message('idempotency_key_reused'));
      if (row.answer) {
        this.idempotency.onReplay?.();
        return this.decrypt(row.answer);
      }
      await sleep(POLL_MS);
    }
    throw conflict(message('request_in_progress'));
  }

  /** In a write's transaction, the receipt commits with the work or not at all, and a repeat waits for that. */
  async runOnce(db: Db, work: () => Promise<Output>): Promise<Output> {
    while (!(await this.claim(db))) {
      const earlier = await this.replay(db);
      if (earlier) return earlier.output;
    }
    const output = await work();
    await db.receipt.updateMany({ where: { id: this.id }, data: { answer: this.encrypt(output) } });
    return output;
  }

  /** For work outside a transaction, which has no rollback to free its key when it fails. */
  runTaskOnce(db: Db, work: () => Promise<Output>): Promise<Output> {
    return this.runOnce(db, () =>
      work().catch(async (error: unknown) => {
        await db.receipt.deleteMany({ where: { id: this.id } });
        throw error;
      }),
    );
  }

  private async claim(db: Db): Promise<boolean> {
    const now = new Date();
    const expiresAt = new Date(now.getTime() + (this.idempotency.minutes ?? DEFAULT_MINUTES) * 60_000);
    const count = await db.$executeRaw`
      INSERT INTO "Receipt" AS r (id, fingerprint, "expiresAt") VALUES (${this.id}, ${this.fingerprint}, ${expiresAt})
      ON CONFLICT (id) DO UPDATE SET fingerprint = EXCLUDED.fingerprint, answer = NULL, "expiresAt" = EXCLUDED."expiresAt"
      WHERE r."expiresAt" <= ${now}`;
    return count > 0;
  }

  private encrypt(output: Output): Buffer<ArrayBuffer> {
    const iv = randomBytes(IV_BYTES);
    const cipher = createCipheriv(CIPHER, this.secret, iv);
    const body = Buffer.concat([cipher.update(JSON.stringify({ output })), cipher.final()]);
    return Buffer.concat([iv, cipher.getAuthTag(), body]);
  }

  private decrypt(answer: Uint8Array): { output: Output } {
    const decipher = createDecipheriv(CIPHER, this.secret, answer.subarray(0, IV_BYTES));
    decipher.setAuthTag(answer.subarray(IV_BYTES, IV_BYTES + TAG_BYTES));
    const json = Buffer.concat([decipher.update(answer.subarray(IV_BYTES + TAG_BYTES)), decipher.final()]);
    return JSON.parse(json.toString()) as { output: Output };
  }
}

export const pruneReceipts = defineOperation({
  name: 'receipts:prune',
  summary: 'Remove the answers that are no longer kept for repeated requests',
  permission: 'SYSTEM',
  kind: 'write',
  excludes: 'nothing',
  input: z.object({}),
  async handler({ db }) {
    await db.receipt.deleteMany({ where: { expiresAt: { lt: new Date() } } });
  },
});
