// A long operation runs on the server as a job. A screen starts it, and finds it again by its subject.
import { useState } from 'react';
import type { UserJob } from '@/lib/entry/portal';
import { call, type Input, type Name, type Output, refreshAll, Refusal, useOperation, withConsequences } from './calls';

const RETRY_MS = 2000;
const SLOW_AFTER_MS = 1000;

export type Job<N extends Name> = UserJob<Input<N>, Output<N>>;

export const isInProgress = (job?: Pick<UserJob, 'state'>): boolean =>
  job?.state === 'waiting' || job?.state === 'running';

/** Often at first, so that a quick job feels immediate. */
const pollMs = ({ elapsedSeconds }: UserJob): number => (elapsedSeconds < 2 ? 100 : 1000);

function startJob<N extends Name>(name: N, input: Input<N>, acceptance?: string): Promise<UserJob> {
  return call('startUserJob', { name, input: input as Input<'startUserJob'>['input'], acceptance });
}

export interface FollowedJob<N extends Name> {
  job?: Job<N>;
  isLoading: boolean;
  start: (input: Input<N>) => Promise<void>;
  dismiss: () => Promise<void>;
}

/** The person's last job of this kind, wherever they started it. */
export function useJob<N extends Name>(
  name: N,
  subjectId: string,
  { initialJob, onEnd }: { initialJob?: UserJob; onEnd?: () => void } = {},
): FollowedJob<N> {
  const [refreshInterval, setRefreshInterval] = useState(
    initialJob && isInProgress(initialJob) ? pollMs(initialJob) : 0,
  );
  const { data, error, mutate } = useOperation(
    'listUserJobs',
    { names: [name], subjectId },
    {
      refreshInterval,
      dedupingInterval: 0,
      focusThrottleInterval: 0,
      // Its server may be restarting.
      onErrorRetry({ status }, _key, _options, revalidate) {
        if (status !== 401) setTimeout(() => void revalidate(), RETRY_MS);
      },
      shouldRetryOnError: true,
      onSuccess({ items: [latest] }) {
        const nextInterval = latest && isInProgress(latest) ? pollMs(latest) : 0;
        setRefreshInterval(nextInterval);
        const hasJustEnded = refreshInterval > 0 && nextInterval === 0;
        if (!hasJustEnded) return;
        if (onEnd) onEnd();
        else void refreshAll();
      },
    },
  );
  const job = data?.items[0] as Job<N> | undefined;
  return {
    job,
    isLoading: !data && !error,
    async start(input) {
      const started = await startJob(name, input);
      await mutate({ items: [started] }, { revalidate: false });
      setRefreshInterval(pollMs(started));
    },
    async dismiss() {
      if (job) await call('dismissUserJob', { id: job.id });
      await mutate();
    },
  };
}

/** For a button that has no place of its own for a job. It ends like a call, and tells `onSlow` if it takes a while. */
export function runJob<N extends Name>(name: N, input: Input<N>, onSlow: () => void): Promise<void> {
  return withConsequences(async (acceptance) => followJob(await startJob(name, input, acceptance), onSlow));
}

async function followJob(started: UserJob, onSlow: () => void): Promise<void> {
  const { name } = started;
  let job = started;
  const timer = setTimeout(onSlow, SLOW_AFTER_MS);
  try {
    while (isInProgress(job)) {
      await new Promise((resolve) => setTimeout(resolve, pollMs(job)));
      const { items } = await call('listUserJobs', { names: [name], subjectId: job.subjectId });
      // Another tab has shown its outcome.
      if (!items[0]) return;
      job = items[0];
    }
  } finally {
    clearTimeout(timer);
  }
  await call('dismissUserJob', { id: job.id });
  if (job.failure) throw new Refusal(job.failure, undefined, {}, undefined, job.failure.details);
}
