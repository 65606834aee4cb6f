'use client';

import type { ReactNode } from 'react';
import { useOperation } from '@/components/kit/calls';
import { Confirm, useDialog } from '@/components/kit/dialogs';
import { JobStatus } from '@/components/kit/job-status';
import { Age, Card } from '@/components/kit/screen';
import { isInProgress, useJob } from '@/components/kit/user-jobs';
import { useTranslate } from '@/components/ui/language';

export function LastImport({ onUndo }: { onUndo: () => Promise<void> }): ReactNode {
  const t = useTranslate();
  const [dialog, openDialog, dialogProps] = useDialog();
  const lastImport = useOperation('getLastImport', {}).data?.last;
  const { job: latest, start, dismiss } = useJob('undoImport', 'last');
  const isOfEarlierImport = latest && lastImport && !isInProgress(latest) && latest.startedAt < lastImport.at;
  const job = isOfEarlierImport ? undefined : latest;
  if (!lastImport && !job) return null;
  async function startUndo(): Promise<void> {
    await start({ at: lastImport?.at });
    await onUndo();
  }
  const undoDialog = (
    <Confirm {...dialogProps} title={t('Undo the last import')} label={t('Undo')} submit={startUndo}>
      {t('What it added is deleted, and what it changed or removed comes back.')}
    </Confirm>
  );
  const undoButton = (
    <button className="lum-button" onClick={() => openDialog(undoDialog)}>
      {t('Undo')}
    </button>
  );
  return (
    <Card title={t('Last import, into any channel')} actions={lastImport && !isInProgress(job) && undoButton}>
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
