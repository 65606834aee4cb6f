'use client';

import type { ReactNode } from 'react';
import { LocalTime, useTranslate } from '@/components/ui/language';
import { call } from '../kit/calls';
import { Confirm, useDialog } from '../kit/dialogs';
import { ActionMenu } from '../kit/menu';
import { Badge, Card } from '../kit/screen';
import { List } from '../kit/table';
import { act } from '../kit/toasts';

export function Jobs(): ReactNode {
  const t = useTranslate();
  const [dialog, open, closing] = useDialog();
  const states = {
    pending: <Badge>{t('Pending')}</Badge>,
    running: <Badge tone="good">{t('Running')}</Badge>,
    retrying: <Badge tone="warn">{t('Will be retried')}</Badge>,
    failed: <Badge tone="bad">{t('Failed')}</Badge>,
  };
  const givingUp = (id: string): ReactNode => (
    <Confirm {...closing} title={t('Give up this job?')} label={t('Give up')} submit={() => call('deleteJob', { id })}>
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
            ({ operation, failure }) => (
              <>
                {operation}
                {failure && <span className="block text-xs text-danger">{failure}</span>}
              </>
            ),
          ],
          [t('State'), ({ state }) => states[state]],
          [t('Attempts'), ({ attempts }) => attempts],
          [t('Next run'), ({ runAt, state }) => state !== 'failed' && <LocalTime iso={runAt} />],
        ]}
        actions={({ id, operation, state }) =>
          ['retrying', 'failed'].includes(state) && (
            <ActionMenu
              label={t('Actions for {0}', operation)}
              actions={[
                { label: t('Retry now'), run: () => act(call('retryJob', { id }), t('It will run in a moment.')) },
                { label: t('Give up'), isDanger: true, run: () => open(givingUp(id)) },
              ]}
            />
          )
        }
      />
      {dialog}
    </Card>
  );
}
