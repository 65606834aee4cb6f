import { type Message, message, type MessageCode, type MessageParameters } from '@/lib/base/language';

/** Counts things by kind, and gives one note for each kind, with its `count`. */
export class Tally {
  private readonly kinds = new Map<string, { code: MessageCode; parameters: MessageParameters; count: number }>();

  add(code: MessageCode, parameters: MessageParameters = {}, amount = 1): void {
    if (amount === 0) return;
    const key = JSON.stringify([code, parameters]);
    const count = (this.kinds.get(key)?.count ?? 0) + amount;
    this.kinds.set(key, { code, parameters, count });
  }

  get notes(): Message[] {
    return [...this.kinds]
      .sort(([a], [b]) => a.localeCompare(b))
      .map(([, { code, parameters, count }]) => message(code, { ...parameters, count }));
  }
}
