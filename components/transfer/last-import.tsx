'use client';

import type { ReactNode } from 'react';
import { useTranslate } from '@/components/ui/language';
import { useOperation } from '@/components/kit/calls';
import { Confirm, useDialog } from '@/components/kit/dialogs';
import { JobStatus } from '@/components/kit/job-status';
import { Age, Card } from '@/components/kit/screen';
import { isAtWork, useJob } from '@/components/kit/user-jobs';

export function LastImport({ onUndo }: { onUndo: () => Promise<void> }): ReactNode {
  const t = useTranslate();
  const [dialog, open, closing] = useDialog();
  const last = useOperation('getLastImport', {}).data?.last;
  const { job: latest, start, dismiss } = useJob('undoImport', 'last');
  const isOfEarlierImport = latest && last && !isAtWork(latest) && latest.startedAt < last.at;
  const job = isOfEarlierImport ? undefined : latest;
  if (!last && !job) return null;
  const undoing = (
    <Confirm {...closing} title={t('Undo the last import')} label={t('Undo')} submit={() => start({}).then(onUndo)}>
      {t('What it added is deleted, and what it changed or removed comes back.')}
    </Confirm>
  );
  const undo = (
    <button className="lum-button" onClick={() => open(undoing)}>
      {t('Undo')}
    </button>
  );
  return (
    <Card title={t('Last import, into any channel')} actions={last && !isAtWork(job) && undo}>
      {last && (
        <p className="text-sm wrap-anywhere">
          {last.name} · <Age iso={last.at} />
        </p>
      )}
      <JobStatus job={job} label={t('Undoing the import…')} dismiss={dismiss}>
        <span className="font-medium">{job?.output?.name}:</span> {t('The import is undone.')}
      </JobStatus>
      {dialog}
    </Card>
  );
}
