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
  const lastImport = useOperation('getLastImport', {}).data?.last;
  const { job: latest, start, dismiss } = useJob('undoImport', 'last');
  const isOfEarlierImport = latest && lastImport && !isAtWork(latest) && latest.startedAt < lastImport.at;
  const job = isOfEarlierImport ? undefined : latest;
  if (!lastImport && !job) return null;
  async function startUndo(): Promise<void> {
    await start({});
    await onUndo();
  }
  const undoDialog = (
    <Confirm {...closing} title={t('Undo the last import')} label={t('Undo')} submit={startUndo}>
      {t('What it added is deleted, and what it changed or removed comes back.')}
    </Confirm>
  );
  const undoButton = (
    <button className="lum-button" onClick={() => open(undoDialog)}>
      {t('Undo')}
    </button>
  );
  return (
    <Card title={t('Last import, into any channel')} actions={lastImport && !isAtWork(job) && undoButton}>
      {lastImport && (
        <p className="text-sm wrap-anywhere">
          {lastImport.name} · <Age iso={lastImport.at} />
        </p>
      )}
      <JobStatus job={job} label={t('Undoing the import…')} dismiss={dismiss}>
        <span className="font-medium">{job?.output?.name}:</span> {t('The import is undone.')}
      </JobStatus>
      {dialog}
    </Card>
  );
}
