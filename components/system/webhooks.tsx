'use client';

import type { ReactNode } from 'react';
import { call, type Item } from '@/components/kit/calls';
import { entityNames } from '@/components/kit/change-labels';
import { ConfirmRemoval, type DialogProps, FormDialog, Popup, Secret, useDialog } from '@/components/kit/dialogs';
import { Check, Checks, optionsOf, TextField } from '@/components/kit/fields';
import type { FormValues } from '@/components/kit/form';
import { ActionMenu } from '@/components/kit/menu';
import { Badge, Card, Details } from '@/components/kit/screen';
import { List } from '@/components/kit/table';
import { runAction } from '@/components/kit/toasts';
import { LocalTime, useTranslate } from '@/components/ui/language';
import { JobFailure } from './job-parts';

type Webhook = Item<'listWebhooks'>;

function readWebhook(form: FormValues): Pick<Webhook, 'url' | 'events' | 'isEnabled'> {
  return { url: form.text('url').trim(), events: form.all('events'), isEnabled: form.isOn('isEnabled') };
}

export function Webhooks(): ReactNode {
  const t = useTranslate();
  const [dialog, openDialog, dialogProps] = useDialog();

  function showSecret(secret: string): void {
    openDialog(
      <Secret
        {...dialogProps}
        title={t('The secret that signs its deliveries')}
        note={t('Copy it now. It is not shown again.')}
        value={secret}
      />,
    );
  }

  function renewSecret(id: string): void {
    async function renew(): Promise<void> {
      const { secret } = await call('renewWebhookSecret', { id });
      showSecret(secret);
    }
    openDialog(
      <FormDialog
        {...dialogProps}
        title={t('New secret')}
        label={t('Replace the secret')}
        submit={renew}
        onDone={() => undefined}
      >
        <p>{t('A receiver that checks the signature refuses deliveries until it has the new secret.')}</p>
      </FormDialog>,
    );
  }

  function edit(webhook?: Webhook): void {
    async function save(form: FormValues): Promise<void> {
      if (webhook) {
        await call('updateWebhook', { id: webhook.id, ...form.changes(readWebhook) });
        dialogProps.onClose();
        return;
      }
      const { secret } = await call('createWebhook', readWebhook(form));
      showSecret(secret);
    }
    openDialog(
      <FormDialog
        {...dialogProps}
        title={webhook ? t('Webhook') : t('New webhook')}
        revision={webhook?.revision}
        submit={save}
        onDone={() => undefined}
      >
        <TextField
          name="url"
          type="url"
          label={t('Address')}
          placeholder="https://"
          defaultValue={webhook?.url}
          required
        />
        <Checks
          name="events"
          label={t('When one of these changes')}
          options={optionsOf(entityNames(t))}
          checked={webhook?.events ?? ['content']}
        />
        <Check name="isEnabled" label={t('Enabled')} defaultChecked={webhook?.isEnabled ?? true} />
      </FormDialog>,
    );
  }

  function actionsFor(webhook: Webhook): ReactNode {
    const { id, url, formName } = webhook;
    const showDeliveries = (): void => openDialog(<Deliveries {...dialogProps} id={id} />);
    const removeDialog = (
      <ConfirmRemoval {...dialogProps} name={url} submit={() => call('deleteWebhook', { id })}>
        {t('Deliveries that still wait are dropped.')}
      </ConfirmRemoval>
    );
    return (
      <ActionMenu
        label={t('Actions for {0}', url)}
        actions={[
          ...(formName ? [] : [{ label: t('Edit'), run: () => edit(webhook) }]),
          { label: t('Deliveries'), run: showDeliveries },
          { label: t('Send a test'), run: () => runAction(call('testWebhook', { id }).then(showDeliveries)) },
          { label: t('New secret'), run: () => renewSecret(id) },
          ...(formName ? [] : [{ label: t('Remove'), isDanger: true, run: () => openDialog(removeDialog) }]),
        ]}
      />
    );
  }

  return (
    <Card
      title={t('Webhooks')}
      note={t(
        'Each change is posted to these addresses, signed. What does not arrive is retried for about three days.',
      )}
      actions={
        <button className="lum-button" onClick={() => edit()}>
          {t('New webhook')}
        </button>
      }
    >
      <List
        of="listWebhooks"
        input={{}}
        label={t('Webhooks')}
        empty={t('There are no webhooks.')}
        columns={[
          [
            t('Address'),
            ({ url, failureReason }) => (
              <>
                {url}
                <JobFailure failure={failureReason} />
              </>
            ),
          ],
          [
            t('Events'),
            ({ events, formName }) =>
              formName
                ? t('Answers to “{0}”', formName)
                : events.map((event) => entityNames(t)[event] ?? event).join(', '),
          ],
          [
            t('State'),
            ({ isEnabled, failure }) => {
              if (!isEnabled) return <Badge>{t('Off')}</Badge>;
              return failure ? <Badge tone="bad">{t('Failing')}</Badge> : <Badge tone="good">{t('On')}</Badge>;
            },
          ],
        ]}
        actions={actionsFor}
      />
      {dialog}
    </Card>
  );
}

function Deliveries({ id, onClose }: DialogProps & { id: string }): ReactNode {
  const t = useTranslate();
  return (
    <Popup title={t('Deliveries')} onClose={onClose}>
      <List
        of="listDeliveries"
        input={{ id }}
        isLive
        label={t('Deliveries')}
        empty={t('Nothing has been sent yet.')}
        columns={[
          [
            t('When'),
            ({ createdAt, body }) => (
              <Details summary={<LocalTime iso={createdAt} />}>{JSON.stringify(JSON.parse(body), null, 2)}</Details>
            ),
          ],
          [
            t('Result'),
            ({ deliveredAt, failureReason }) => {
              if (failureReason) return <span className="wrap-break-word text-danger">{t(failureReason)}</span>;
              return deliveredAt ? <Badge tone="good">{t('Delivered')}</Badge> : <Badge>{t('Pending')}</Badge>;
            },
          ],
          [t('Attempts'), ({ attempts }) => attempts],
        ]}
      />
      <button className="lum-button justify-self-start" onClick={onClose}>
        {t('Close')}
      </button>
    </Popup>
  );
}
