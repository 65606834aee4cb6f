'use client';

import type { ReactNode } from 'react';
import { call, useOperation } from '@/components/kit/calls';
import { type DialogProps, FormDialog } from '@/components/kit/dialogs';
import { SelectField, TextField } from '@/components/kit/fields';
import type { FormValues } from '@/components/kit/form';
import { useNode } from '@/components/kit/names';
import { useOpenScreen } from '@/components/kit/use-open-screen';
import { useLanguage, useTimeZone, useTranslate } from '@/components/ui/language';
import { TimeZoneField } from './website-card';

export function NewWebsite({ onClose }: DialogProps): ReactNode {
  const t = useTranslate();
  const language = useLanguage();
  const timeZone = useTimeZone();
  const openScreen = useOpenScreen();
  const rootId = useOperation('listTree', {}).data?.items[0]?.id;
  const root = useNode(rootId).data;

  async function start(form: FormValues): Promise<void> {
    const { rootChannelId } = await call('startWebsite', {
      name: form.text('name'),
      host: form.text('host').trim(),
      theme: form.text('theme'),
      locale: form.text('locale').trim(),
      timeZone: form.text('timeZone'),
    });
    openScreen(`/admin/site/${rootChannelId}`);
  }

  return (
    <FormDialog title={t('New website')} label={t('Add')} onClose={onClose} submit={start}>
      <TextField
        name="name"
        label={t('Name')}
        hint={t('It begins with a home page and a template with menus.')}
        required
      />
      <TextField
        name="host"
        label={t('Host')}
        placeholder="www.example.org"
        hint={t('Its name must lead to this server. On your own computer, try one that ends in .localhost.')}
        required
      />
      <SelectField name="theme" label={t('Theme')} options={root?.themes ?? []} required />
      <div className="grid gap-4 sm:grid-cols-2">
        <TextField name="locale" label={t('Locale')} defaultValue={language} required />
        <TimeZoneField value={timeZone ?? 'UTC'} />
      </div>
    </FormDialog>
  );
}
