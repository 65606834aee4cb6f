'use client';

import { type ReactNode, useState } from 'react';
import { call, type Item, Refusal, useOperation } from '@/components/kit/calls';
import { Confirm, useDialog } from '@/components/kit/dialogs';
import { TextField } from '@/components/kit/fields';
import { Form, type FormValues } from '@/components/kit/form';
import { ActionMenu } from '@/components/kit/menu';
import { Age, Badge, Card, Loaded } from '@/components/kit/screen';
import { List } from '@/components/kit/table';
import { runAction } from '@/components/kit/toasts';
import { useLanguage, useTranslate } from '@/components/ui/language';
import { Message } from '@/components/ui/message';
import { JobFailure, JobState } from './job-parts';

export function Mail(): ReactNode {
  const t = useTranslate();
  return (
    <>
      <Loaded from={useOperation('getMailSettings', {})}>
        {({ server, sender }) =>
          server ? (
            <Card title={t('Mail server')} note={t('Mail goes through {0}, and comes from {1}.', server, sender)}>
              <TestMessage />
            </Card>
          ) : (
            <Card title={t('Mail server')} actions={<Badge>{t('Not set up')}</Badge>}>
              <p className="text-sm">
                {t(
                  'To have invitations and notices mailed, whoever runs the portal sets the environment variable SMTP_URL and starts it again.',
                )}
              </p>
            </Card>
          )
        }
      </Loaded>
      <UnsentMail />
    </>
  );
}

function TestMessage(): ReactNode {
  const t = useTranslate();
  const language = useLanguage();
  const [sent, setSent] = useState<{ to: string; answer: string }>();

  async function send(form: FormValues): Promise<void> {
    setSent(undefined);
    const to = form.text('to').trim();
    const { answer, failureReason } = await call('sendTestMail', { to, language });
    if (failureReason) throw new Refusal(failureReason);
    setSent({ to, answer });
  }

  return (
    <Form submit={send} label={t('Send a test message')} busyLabel={t('Sending…')} onDone={() => undefined}>
      <div className="max-w-sm">
        <TextField
          name="to"
          type="email"
          label={t('Recipient')}
          autoComplete="email"
          required
          onChange={() => setSent(undefined)}
        />
      </div>
      {sent && (
        <Message>
          {t(
            'The mail server took the message for {0}: {1}. Look in that inbox, and in its spam folder.',
            sent.to,
            sent.answer,
          )}
        </Message>
      )}
    </Form>
  );
}

function UnsentMail(): ReactNode {
  const t = useTranslate();
  const [dialog, openDialog, dialogProps] = useDialog();

  function actionsFor({ id, to, subject, state }: Item<'listUnsentMail'>): ReactNode {
    const discardDialog = (
      <Confirm
        {...dialogProps}
        title={t('Discard this message?')}
        label={t('Discard')}
        submit={() => Promise.resolve(runAction(call('deleteJob', { id }), t('Discarded.')))}
      >
        {t('{0} will not get "{1}".', to.join(', '), subject)}
      </Confirm>
    );
    const sendAgain = (): void =>
      runAction(call('retryJob', { id }), t('It is being sent again. Once it is sent, it leaves this list.'));
    return (
      state !== 'running' && (
        <ActionMenu
          label={t('Actions for {0}', `${subject} (${to.join(', ')})`)}
          actions={[
            { label: t('Send again'), run: sendAgain },
            { label: t('Discard'), isDanger: true, run: () => openDialog(discardDialog) },
          ]}
        />
      )
    );
  }

  return (
    <Card
      title={t('Mail that was not sent')}
      note={t('A message is tried again for about three days, unless the mail server refuses it for good.')}
    >
      <List
        of="listUnsentMail"
        input={{}}
        isLive
        label={t('Mail that was not sent')}
        empty={t('No message has failed.')}
        columns={[
          [
            t('Message'),
            ({ subject, failure }) => (
              <>
                {subject}
                <JobFailure failure={failure} />
              </>
            ),
          ],
          [t('Recipient'), ({ to }) => <span className="sm:wrap-normal">{to.join(', ')}</span>],
          [
            t('Last tried'),
            ({ triedAt }) => (
              <span className="whitespace-nowrap">
                <Age iso={triedAt} />
              </span>
            ),
          ],
          [t('State'), ({ state }) => <JobState state={state} />],
        ]}
        actions={actionsFor}
      />
      {dialog}
    </Card>
  );
}
