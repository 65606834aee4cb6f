const PERIOD_MS = 5 * 60_000;
const MAX_URLS_PER_PERIOD = 5000;
/** Longer ones are not counted, which bounds the memory. */
const MAX_URL_LENGTH = 400;

/** Counts the visits of each URL, in this period and the one before. A flood of distinct URLs only shortens the periods. */
export class Demand {
  private current = new Map<string, number>();
  private previous = new Map<string, number>();
  private periodBegan = Date.now();

  /** @param url the host, the path and the query */
  count(url: string): void {
    if (url.length > MAX_URL_LENGTH) return;
    this.turnPeriod();
    this.current.set(url, (this.current.get(url) ?? 0) + 1);
  }

  visitsOf(url: string): number {
    this.turnPeriod();
    return (this.current.get(url) ?? 0) + (this.previous.get(url) ?? 0);
  }

  private turnPeriod(): void {
    const age = Date.now() - this.periodBegan;
    if (age < PERIOD_MS && this.current.size < MAX_URLS_PER_PERIOD) return;
    this.previous = age < 2 * PERIOD_MS ? this.current : new Map<string, number>();
    this.current = new Map();
    this.periodBegan = Date.now();
  }
}
