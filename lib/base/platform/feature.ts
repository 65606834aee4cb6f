import type { z } from 'zod';
import type { Context, Operation, Subscriber } from './operation';
import type { Topic } from './siblings';

/**
 * Each has workers of its own, so that a slow job delays no schedule. `outbound` is for jobs that wait for another
 * server, and `people` for those that a person is watching.
 */
export const JOB_LANES = ['main', 'outbound', 'people'] as const;

export interface JobType {
  /** The job workers run it as the system. */
  operation: Operation;
  /** In crontab's notation and in UTC, for a job that recurs. */
  schedule?: string;
  /** By default, `main`. */
  lane?: (typeof JOB_LANES)[number];
}

/** What a person's job works on. They have one job at a time for each operation and subject. */
export interface JobSubject {
  id: string;
  title?: string;
}

/** A write that may be long, which the admin's screens run in the background. */
export interface UserJobType<Input extends z.ZodType = z.ZodType> {
  operation: Operation<Input>;
  /** It also refuses at once whom the operation's handler would refuse. */
  openSubject(context: Context, input: z.output<Input>): JobSubject | Promise<JobSubject>;
}

export function defineUserJob<Input extends z.ZodType>(
  operation: Operation<Input>,
  openSubject: UserJobType<Input>['openSubject'],
): UserJobType<Input> {
  return { operation, openSubject };
}

/** What a module adds to the portal. It declares this in its index, and `entry/portal/features.ts` lists them all. */
export interface Feature {
  /** Those that REST serves, by the names that the admin's screens call them. */
  operations: Record<string, Operation>;
  subscribers?: Subscriber[];
  jobs?: JobType[];
  userJobs?: UserJobType[];
  /** What its code asks the server's other workers. */
  topics?: Topic[];
  /** Brings what a process holds in memory up to date, in each worker and before a write returns. It gets the tags of what the write changed. */
  afterCommit?: (tags: Set<string>) => void | Promise<void>;
}
