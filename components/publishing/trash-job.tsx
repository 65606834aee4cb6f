'use client';

import { useRouter } from 'next/navigation';
import type { ReactNode } from 'react';
import { call } from '@/components/kit/calls';
import { JobQuestion } from '@/components/kit/job-question';
import { JobProgress, JobStatus } from '@/components/kit/job-status';
import { isInProgress, useJob } from '@/components/kit/user-jobs';
import { useTranslate } from '@/components/ui/language';
import type { UserJob } from '@/lib/entry/portal';

/** Polls the job, and has the server render the list again once it has ended. */
function Running({ job: initialJob, label }: { job: UserJob; label: string }): ReactNode {
  const router = useRouter();
  const { job } = useJob(initialJob.name as 'restoreFromTrash', initialJob.subjectId, {
    initialJob,
    onEnd: () => router.refresh(),
  });
  return <JobProgress job={job?.id === initialJob.id ? job : initialJob} label={label} />;
}

/** @param isInRow beside its entry, which names it */
export function TrashJob({ job, isInRow }: { job: UserJob; isInRow?: boolean }): ReactNode {
  const t = useTranslate();
  const router = useRouter();
  const name = job.title ?? (job.name === 'emptyTrash' ? t('Trash') : t('Item'));
  const labels: Record<string, string> = {
    emptyTrash: t('Emptying the trash…'),
    trashSubtree: t('Moving "{0}" to the trash…', name),
    restoreFromTrash: isInRow ? t('Restoring…') : t('Restoring "{0}"…', name),
    purgeFromTrash: isInRow ? t('Deleting…') : t('Deleting "{0}"…', name),
  };
  const label = labels[job.name] ?? name;
  if (isInProgress(job)) return <Running key={job.id} job={job} label={label} />;
  if (job.failure?.details?.review) return <JobQuestion key={job.id} job={job} onAnswered={() => router.refresh()} />;
  async function dismiss(): Promise<void> {
    await call('dismissUserJob', { id: job.id });
    router.refresh();
  }
  return (
    <JobStatus job={job} label={label} subject={isInRow ? undefined : name} dismiss={dismiss}>
      {t('"{0}" is restored.', name)}
    </JobStatus>
  );
}
