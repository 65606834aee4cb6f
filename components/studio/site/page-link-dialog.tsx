'use client';

import { type ReactNode, useState } from 'react';
import { call, type Input, type Item } from '@/components/kit/calls';
import { type DialogProps, FormDialog } from '@/components/kit/dialogs';
import { asOptions, Checks, optionsOf, SelectField, TextField } from '@/components/kit/fields';
import type { FormValues } from '@/components/kit/form';
import { localeOptions, useNode } from '@/components/kit/names';
import { NodePicker } from '@/components/kit/picker';
import { PrincipalsField } from '@/components/kit/principals-field';
import { useLanguage, useTranslate } from '@/components/ui/language';
import type { Translate } from '@/lib/base/language';
import type { Website } from './website-card';

export type PageLink = Item<'listPageLinks'>;
type Device = NonNullable<PageLink['rules']['devices']>[number];

export const STATUSES = asOptions(['404', '403', '500']);

export const linkTypes = (t: Translate): Record<PageLink['type'], string> => ({
  home: t('Home page'),
  login: t('Login page'),
  error: t('Error page'),
});

export const deviceNames = (t: Translate): Record<Device, string> => ({
  desktop: t('Desktop'),
  tablet: t('Tablet'),
  mobile: t('Phone'),
});

function readLink(form: FormValues): Omit<Input<'createPageLink'>, 'websiteId' | 'type'> {
  return {
    pageId: form.text('pageId'),
    channelId: form.orNull('channelId'),
    priority: Number(form.text('priority')),
    status: (Number(form.text('status')) || null) as 404 | null,
    rules: {
      hosts: form.list('rules.hosts'),
      locales: form.all('locales'),
      devices: form.all('devices') as Device[],
      groupIds: form.all('groupIds'),
    },
  };
}

export function PageLinkDialog({
  website,
  link,
  onClose,
}: DialogProps & { website: Website; link?: PageLink }): ReactNode {
  const t = useTranslate();
  const language = useLanguage();
  const withinId = website.rootChannelId;
  const [type, setType] = useState(link?.type ?? 'home');
  const page = useNode(link?.pageId);
  const channel = useNode(link?.channelId ?? undefined);
  if (page.isLoading || channel.isLoading) return null;

  function save(form: FormValues): Promise<unknown> {
    return link
      ? call('updatePageLink', { id: link.id, ...form.changes(readLink) })
      : call('createPageLink', { websiteId: website.id, type, ...readLink(form) });
  }

  return (
    <FormDialog
      title={link ? linkTypes(t)[type] : t('New page link')}
      onClose={onClose}
      revision={link?.revision}
      submit={save}
    >
      {!link && (
        <SelectField
          label={t('Type')}
          options={optionsOf(linkTypes(t))}
          value={type}
          onChange={({ target }) => setType(target.value as typeof type)}
        />
      )}
      <NodePicker kind="page" name="pageId" label={t('Page')} withinId={withinId} defaultValue={page.data} isRequired />
      {type === 'login' && (
        <NodePicker
          kind="channel"
          name="channelId"
          label={t('Only for the channel')}
          withinId={withinId}
          defaultValue={channel.data}
        />
      )}
      {type === 'error' && (
        <SelectField
          name="status"
          label={t('Status')}
          none={t('Any')}
          options={STATUSES}
          defaultValue={link?.status?.toString()}
        />
      )}
      <PrincipalsField
        name="groupIds"
        kind="group"
        label={t('Only for these groups')}
        targetId={withinId}
        ids={link?.rules.groupIds}
      />
      <Checks
        name="devices"
        label={t('Only on these devices')}
        options={optionsOf(deviceNames(t))}
        checked={link?.rules.devices}
      />
      <Checks
        name="locales"
        label={t('Only in these locales')}
        options={localeOptions(website.locales, language)}
        checked={link?.rules.locales}
      />
      <TextField name="rules.hosts" label={t('Only on these hosts')} defaultValue={link?.rules.hosts?.join(', ')} />
      <TextField
        name="priority"
        type="number"
        label={t('Priority')}
        hint={t('The highest wins.')}
        defaultValue={link?.priority ?? 0}
      />
    </FormDialog>
  );
}
