import type { Operation, Subscriber } from './operation';

export interface JobType {
  /** The job workers run it as the system. */
  operation: Operation;
  /** In crontab's notation and in UTC, for a job that recurs. */
  schedule?: string;
  /** It waits for another server, so workers of their own run it. */
  isOutbound?: boolean;
}

/** What a module adds to the portal. It declares this in its index, and `entry/portal/features.ts` lists them all. */
export interface Feature {
  /** Those that REST serves, by the names that the admin's screens call them. */
  operations: Record<string, Operation>;
  subscribers?: Subscriber[];
  jobs?: JobType[];
  /** Brings what this process holds in memory up to date, before a write returns. */
  afterCommit?: () => void | Promise<void>;
}
