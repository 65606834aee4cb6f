import { randomKey } from '@/lib/base/routing';

/** Quick work may be over between the two clicks of a double click. */
const DOUBLE_CLICK_MS = 600;

/** The idempotency keys of a tab's calls. A call has the key of an equal one that runs, got no answer, or just got it. */
export class CallKeys {
  private readonly calls = new Map<string, { key: string; until: number }>();

  keyFor(call: string): string {
    const now = Date.now();
    for (const [other, { until }] of this.calls) if (until < now) this.calls.delete(other);
    const key = this.calls.get(call)?.key ?? randomKey();
    this.calls.set(call, { key, until: Infinity });
    return key;
  }

  /** After another write, an earlier one is meant anew, as in adding, removing and adding again. */
  written(call: string, key: string): void {
    this.calls.clear();
    this.calls.set(call, { key, until: Date.now() + DOUBLE_CLICK_MS });
  }

  /** For a read, or a refusal. */
  forget(call: string): void {
    this.calls.delete(call);
  }
}
