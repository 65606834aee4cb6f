'use client';

import type { ReactNode } from 'react';
import { call } from '@/components/kit/calls';
import { Confirm, useDialog } from '@/components/kit/dialogs';
import { ActionMenu } from '@/components/kit/menu';
import { Card } from '@/components/kit/screen';
import { List } from '@/components/kit/table';
import { runAction } from '@/components/kit/toasts';
import { LocalTime, useTranslate } from '@/components/ui/language';
import { jobNames } from './job-names';
import { JobFailure, JobState } from './job-parts';

export function Jobs(): ReactNode {
  const t = useTranslate();
  const [dialog, openDialog, dialogProps] = useDialog();
  const nameOf = (operation: string): string => jobNames(t)[operation] ?? operation;
  const giveUpDialog = (id: string): ReactNode => (
    <Confirm
      {...dialogProps}
      title={t('Give up this job?')}
      label={t('Give up')}
      submit={() => call('deleteJob', { id })}
    >
      {t('Its work will not be done.')}
    </Confirm>
  );
  return (
    <Card
      title={t('Jobs')}
      note={t('Scheduled publishing, mail and webhooks. What fails is retried at growing intervals.')}
    >
      <List
        of="listJobs"
        input={{}}
        isLive
        label={t('Jobs')}
        empty={t('No job is waiting, and none has failed.')}
        columns={[
          [
            t('Job'),
            ({ operation, title, failure }) => (
              <>
                {title ?? nameOf(operation)}
                <JobFailure failure={failure} />
              </>
            ),
          ],
          [t('State'), ({ state }) => <JobState state={state} />],
          [t('Attempts'), ({ attempts }) => attempts],
          [t('Next run'), ({ runAt, state }) => state !== 'failed' && <LocalTime iso={runAt} />],
        ]}
        actions={({ id, operation, title, state }) =>
          ['retrying', 'failed'].includes(state) && (
            <ActionMenu
              label={t('Actions for {0}', title ?? nameOf(operation))}
              actions={[
                {
                  label: t('Retry now'),
                  run: () => runAction(call('retryJob', { id }), t('It will run in a moment.')),
                },
                { label: t('Give up'), isDanger: true, run: () => openDialog(giveUpDialog(id)) },
              ]}
            />
          )
        }
      />
      {dialog}
    </Card>
  );
}
