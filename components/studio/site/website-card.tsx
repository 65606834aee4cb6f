'use client';

import type { ReactNode } from 'react';
import { call, type Input, type Item } from '@/components/kit/calls';
import { ConfirmRemoval, useDialog } from '@/components/kit/dialogs';
import { asOptions, Check, SelectField, TextArea, TextField } from '@/components/kit/fields';
import { Form, type FormValues } from '@/components/kit/form';
import { Card } from '@/components/kit/screen';
import { useTranslate } from '@/components/ui/language';

export type Website = Item<'listWebsites'>;

export function TimeZoneField({ value }: { value: string }): ReactNode {
  const t = useTranslate();
  const zones = asOptions([...new Set(['UTC', ...Intl.supportedValuesOf('timeZone')])]);
  return <SelectField name="timeZone" label={t('Time zone')} options={zones} defaultValue={value} />;
}

function readWebsite(form: FormValues): Omit<Input<'updateWebsite'>, 'id'> {
  return {
    name: form.text('name'),
    hosts: form.list('hosts'),
    locales: form.list('locales'),
    timeZone: form.text('timeZone'),
    isDefault: form.isOn('isDefault'),
  };
}

export function WebsiteCard({ website }: { website: Website }): ReactNode {
  const t = useTranslate();
  const { id, name } = website;
  const [dialog, openDialog, dialogProps] = useDialog();
  const save = (form: FormValues): Promise<unknown> => call('updateWebsite', { id, ...form.changes(readWebsite) });
  const removeDialog = (
    <ConfirmRemoval {...dialogProps} name={name} submit={() => call('deleteWebsite', { id })}>
      {t('Its hosts, URLs and redirects go for good. Its channels and content stay, and can then go to the trash.')}
    </ConfirmRemoval>
  );
  const removeButton = (
    <button type="button" className="lum-button lum-danger ml-auto" onClick={() => openDialog(removeDialog)}>
      {t('Remove the website')}
    </button>
  );
  return (
    <Card title={t('Hosts and locales')}>
      <Form revision={website.revision} submit={save} more={removeButton}>
        <TextField name="name" label={t('Name in the admin')} defaultValue={name} required />
        <TextArea
          name="hosts"
          label={t('Hosts')}
          hint={t('One on each line. Links and search engines get the first.')}
          defaultValue={website.hosts.join('\n')}
        />
        <Check
          name="isDefault"
          label={t('Answers the hosts that no website lists')}
          defaultChecked={website.isDefault}
        />
        <div className="grid max-w-xl gap-4 sm:grid-cols-2">
          <TextField
            name="locales"
            label={t('Locales')}
            hint={t('Such as en_US, pt_BR. The first is the default.')}
            defaultValue={website.locales.join(', ')}
            required
          />
          <TimeZoneField value={website.timeZone} />
        </div>
      </Form>
      {dialog}
    </Card>
  );
}
