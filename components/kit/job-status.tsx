'use client';

import { X } from 'lucide-react';
import type { ReactNode } from 'react';
import { useNumberFormat, useTranslate } from '@/components/ui/language';
import type { UserJob } from '@/lib/entry/portal';
import { Age } from './screen';
import { toastFailure } from './toasts';
import { isInProgress } from './user-jobs';

/** A job that ends sooner shows no bar, which would only flicker. */
const QUICK_SECONDS = 0.7;

/** The outcome of a job that began longer ago also shows when that was. */
const RECENT_SECONDS = 60;

export function JobProgress({ job, label }: { job: UserJob; label: string }): ReactNode {
  const t = useTranslate();
  const count = useNumberFormat();
  const { state, done, total, elapsedSeconds } = job;
  if (elapsedSeconds < QUICK_SECONDS) {
    return (
      <p role="status" className="text-sm font-medium wrap-anywhere">
        {label}
      </p>
    );
  }
  let stage = t('Working…');
  if (state === 'waiting') stage = t('Waiting for its turn…');
  else if (total > 0) stage = done < total ? t('Items: {0} of {1}', count(done), count(total)) : t('Finishing…');
  return (
    <div className="grid grid-cols-1 gap-2 text-sm">
      <div className="flex flex-wrap justify-between gap-x-4 gap-y-1">
        <p role="status" className="font-medium wrap-anywhere">
          {label}
        </p>
        <p className="text-muted tabular-nums">{stage}</p>
      </div>
      <div
        role="progressbar"
        aria-label={label}
        aria-valuenow={total > 0 ? done : undefined}
        aria-valuemax={total > 0 ? total : undefined}
        className="h-1.5 overflow-hidden rounded-full bg-ink/10"
      >
        {done > 0 ? (
          <div
            className="h-full bg-accent transition-[width] duration-700"
            style={{ width: `${(100 * done) / total}%` }}
          />
        ) : (
          <div className="h-full bg-accent/40 motion-safe:animate-pulse" />
        )}
      </div>
      <p className="lum-hint">{t('You can close this page. The work goes on, and its result will be here.')}</p>
    </div>
  );
}

interface Props {
  job: UserJob | undefined;
  /** What it is doing. */
  label: string;
  /** Before the reason for a failure, where its place does not tell what failed. */
  subject?: string;
  dismiss: () => Promise<void>;
  /** What it has done. */
  children?: ReactNode;
}

/** A job's progress, and then its outcome until the person closes that. */
export function JobStatus({ job, label, subject, dismiss, children }: Props): ReactNode {
  const t = useTranslate();
  if (!job) return null;
  if (isInProgress(job)) return <JobProgress job={job} label={label} />;
  const { failure } = job;
  return (
    <div
      className={`flex items-start gap-2 rounded-lg py-1 pr-1 pl-3 text-sm ${failure ? 'bg-danger/10' : 'bg-accent/10'}`}
    >
      <div className="flex min-w-0 flex-1 flex-wrap items-baseline justify-between gap-x-4 py-1.5">
        <p
          role={failure ? 'alert' : 'status'}
          className={`wrap-anywhere whitespace-pre-line ${failure ? 'text-danger' : ''}`}
        >
          {failure && subject && <span className="font-medium">{subject}: </span>}
          {failure ? t(failure) : children}
        </p>
        {job.elapsedSeconds > RECENT_SECONDS && (
          <span className="text-xs text-muted">
            <Age iso={job.startedAt} />
          </span>
        )}
      </div>
      <button
        type="button"
        className="grid size-8 shrink-0 cursor-pointer place-items-center rounded-md text-muted hover:text-ink"
        aria-label={t('Dismiss')}
        onClick={() => void dismiss().catch(toastFailure)}
      >
        <X size={16} />
      </button>
    </div>
  );
}
