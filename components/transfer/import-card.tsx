'use client';

import { type ReactNode, useState } from 'react';
import { call, callWithFile, type Output, useOperation } from '@/components/kit/calls';
import { FileDialog, useDialog } from '@/components/kit/dialogs';
import { asOptions, SelectField } from '@/components/kit/fields';
import { JobStatus } from '@/components/kit/job-status';
import { Card, Loaded } from '@/components/kit/screen';
import { runAction } from '@/components/kit/toasts';
import { type FollowedJob, isInProgress, type Job } from '@/components/kit/user-jobs';
import { useTranslate } from '@/components/ui/language';
import { ImportForm, type ImportInput } from './import-form';
import { ImportReport } from './import-report';

const FOLDER = '/';

type Props = Output<'listExportedFiles'> & { channelId: string; importing: FollowedJob<'importFile'> };

function ImportStatus({ job, dismiss }: { job: Job<'importFile'>; dismiss: () => Promise<void> }): ReactNode {
  const t = useTranslate();
  const name = job.input.file ?? t('The server’s structure folder');
  const changesNothing = job.output?.counts.every(({ action }) => !['add', 'change', 'remove'].includes(action));
  return (
    <>
      <JobStatus job={job} label={t('Importing {0}…', name)} subject={name} dismiss={dismiss}>
        <span className="font-medium">{name}:</span>{' '}
        {changesNothing ? t('There was nothing to change.') : t('Imported.')}
      </JobStatus>
      {job.output && <ImportReport report={job.output} />}
    </>
  );
}

/** An import that was refused because its plan no longer held has made the new one. */
function withNewPlan(job: Job<'importFile'>): Job<'importFile'> {
  const plan = job.failure?.details?.plan as Output<'importFile'> | undefined;
  return plan ? { ...job, output: plan } : job;
}

export function ImportCard({ channelId, items, isAdministrator, importing }: Props): ReactNode {
  const t = useTranslate();
  const [dialog, openDialog, dialogProps] = useDialog();
  const { dismiss } = importing;
  const job = importing.job && withNewPlan(importing.job);
  const isPlan = job?.input.simulate === true || job?.failure?.code === 'stale_plan';
  // Until the person changes a choice, the form shows their last job's. Null is the choice of no file.
  const [draft, setDraft] = useState<ImportInput | null>();
  const isBusy = isInProgress(job);
  const isFileAvailable = !job?.input.file || items.some(({ name }) => name === job.input.file);
  const jobInput = isFileAvailable && (isPlan || job?.failure) ? job.input : null;
  const order = draft === undefined || isBusy ? jobInput : draft;
  const showsStatus = !isPlan && (isBusy || !draft);
  const file = order?.file;
  const choices = useOperation('listImportChoices', order ? { channelId, file } : undefined, {
    revalidateOnFocus: false,
  });

  function choose(name: string): void {
    if (!name) setDraft(null);
    else setDraft({ channelId, file: name === FOLDER ? undefined : name });
  }
  async function start(input: ImportInput): Promise<void> {
    await importing.start(input);
    setDraft(undefined);
  }
  async function upload(chosenFile: File): Promise<void> {
    await callWithFile('uploadExportedFile', { name: chosenFile.name }, chosenFile);
    choose(chosenFile.name);
  }
  const uploadDialog = (
    <FileDialog
      {...dialogProps}
      title={t('Upload a file')}
      label={t('Upload')}
      accept=".lec,.xml"
      hint={t('A .lec from Portico, or an export of WordPress.')}
      submit={upload}
    />
  );
  const folder = isAdministrator ? [{ id: FOLDER, name: t('The server’s structure folder') }] : [];
  const actions = (
    <div className="studio-buttons">
      {file && (
        <button
          className="lum-button"
          onClick={() => {
            choose('');
            runAction(call('deleteExportedFile', { name: file }), t('Removed.'));
          }}
        >
          {t('Remove the file')}
        </button>
      )}
      <button className="lum-button" onClick={() => openDialog(uploadDialog)}>
        {t('Upload a file')}
      </button>
    </div>
  );
  return (
    <Card
      title={t('Import')}
      note={t('You see the plan first. Then all of it is done, or nothing.')}
      actions={isAdministrator && !isBusy && actions}
    >
      {job && showsStatus && <ImportStatus job={job} dismiss={dismiss} />}
      {(isPlan || !isBusy) && (
        <SelectField
          label={t('From')}
          none={t('Choose a file')}
          options={[...asOptions(items.map(({ name }) => name)), ...folder]}
          value={order ? (file ?? FOLDER) : ''}
          disabled={isBusy}
          onChange={({ target }) => choose(target.value)}
        />
      )}
      {order && (
        <Loaded from={choices}>
          {(data) => (
            <ImportForm
              key={file}
              order={order}
              found={data}
              plan={isPlan && order === job.input ? job : undefined}
              onChange={setDraft}
              start={start}
            />
          )}
        </Loaded>
      )}
      {dialog}
    </Card>
  );
}
