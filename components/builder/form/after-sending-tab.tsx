'use client';

import type { ReactNode } from 'react';
import { TextField } from '@/components/kit/fields';
import { Card, Segments } from '@/components/kit/screen';
import { useTranslate } from '@/components/ui/language';
import { Message } from '@/components/ui/message';
import type { Change } from '../editing';
import { WordsField } from '../inputs';
import type { AfterSending } from '../model/outline';
import { unlessEmpty } from '../model/words';
import type { Stored } from '../use-draft';
import type { Offer } from '../use-offer';
import { NextPage } from './next-page';
import { NoticesCard } from './notices-card';
import { ReceiptCard } from './receipt-card';
import { type TabProps, unlessUnset } from './tabs';

interface Props extends TabProps {
  stored: Stored;
  offer: Offer;
  locales: string[];
}

export function AfterSendingTab({ form, onChange, stored, offer, locales }: Props): ReactNode {
  const t = useTranslate();
  const { afterSending = {} } = form;
  const { message, href, receipt, notices, webhookUrl } = afterSending;
  const set: Change<AfterSending> = (changes, note) =>
    onChange({ ...form, afterSending: unlessUnset({ ...afterSending, ...changes }) }, note);
  const serviceInstanceId = stored.instances[0]?.id;
  const lacksMail = !offer.isMailSetUp && (receipt ?? notices) !== undefined;

  return (
    <>
      <Card title={t('What people see')}>
        {serviceInstanceId && (
          <div className="max-w-xs">
            <Segments
              label={t('What people see')}
              value={href === undefined ? 'message' : 'page'}
              options={[
                { id: 'message', name: t('A message') },
                { id: 'page', name: t('Another page') },
              ]}
              onChange={(id) => set({ href: id === 'page' ? (href ?? '') : undefined })}
            />
          </div>
        )}
        {href !== undefined && serviceInstanceId ? (
          <NextPage serviceInstanceId={serviceInstanceId} href={href} onChange={(chosen) => set({ href: chosen })} />
        ) : (
          <WordsField
            label={t('Message')}
            name="afterSending.message"
            rows={3}
            hint={t('If you leave this empty, people are simply thanked.')}
            value={message}
            onChange={(words) => set({ message: unlessEmpty(words) })}
          />
        )}
      </Card>
      {lacksMail && (
        <Message isError>
          {t(
            'This portal cannot send email yet, so no receipt or notice goes out. Ask whoever runs it to set up a mail server.',
          )}
        </Message>
      )}
      <ReceiptCard form={form} locales={locales} onChange={(changed, note) => set({ receipt: changed }, note)} />
      <NoticesCard form={form} onChange={(changed, note) => set({ notices: changed }, note)} />
      <Card title={t('Webhook')} note={t('Passes each answer on to another system.')}>
        {offer.isAdministrator ? (
          <TextField
            type="url"
            label={t('Address to post to')}
            name="afterSending.webhookUrl"
            placeholder={t('Optional')}
            hint={t('Only administrators see this address. Its deliveries and its secret are under System.')}
            maxLength={2000}
            value={webhookUrl ?? ''}
            onChange={({ target }) => set({ webhookUrl: target.value || undefined })}
          />
        ) : (
          <p className="text-sm">
            {stored.hasWebhook
              ? t('An administrator has set one up for this form.')
              : t('An administrator can set one up.')}
          </p>
        )}
      </Card>
    </>
  );
}
