'use client';

import { useRouter } from 'next/navigation';
import type { ReactNode } from 'react';
import { useLanguage, useTranslate } from '@/components/ui/language';
import type { Translate } from '@/lib/base/language';
import { ALL, call, useOperation } from '@/components/kit/calls';
import { FormDialog, type Closing } from '@/components/kit/dialogs';
import { SelectField, TextField } from '@/components/kit/fields';
import type { Values } from '@/components/kit/form';
import { useNode } from '@/components/kit/names';

export type Addition = 'section' | 'channel' | 'page' | 'template' | 'instance';

const NEWS = 'lumis.service.news';

export const additionTitles = (t: Translate): Record<Addition, string> => ({
  section: t('New section'),
  channel: t('New channel'),
  page: t('New page'),
  template: t('New template'),
  instance: t('New service instance'),
});

async function create(what: Addition, channelId: string, form: Values): Promise<string> {
  const name = form.text('name');
  const serviceId = form.text('serviceId');
  if (what === 'section') return (await call('addSection', { name, serviceId, parentId: channelId })).channelId;
  if (what === 'channel') return (await call('createChannel', { name, parentId: channelId })).id;
  if (what === 'instance') return (await call('createServiceInstance', { name, serviceId, channelId })).id;
  const templateId = form.orNull('templateId');
  const isTemplate = what === 'template';
  return (await call('createPage', { name, channelId, templateId, isTemplate })).id;
}

export function AddDialog({ what, channelId, onClose }: Closing & { what: Addition; channelId: string }): ReactNode {
  const t = useTranslate();
  const language = useLanguage();
  const router = useRouter();
  const hasService = ['section', 'instance'].includes(what);
  const hasTemplate = ['page', 'template'].includes(what);
  const services = useOperation('listServices', hasService ? { language, ...ALL } : undefined).data?.items;
  const parent = useNode(channelId).data;
  const hints = {
    section: t('A channel with a service instance, a list page and a details page, ready for content.'),
    channel: t('A channel groups pages, and appears in the menu.'),
    page: undefined,
    template: t('What you place on a template appears on every page that is built on it.'),
    instance: t('A service instance holds content. Its interfaces can then be placed on pages.'),
  };
  const offered = services?.filter(({ fields }) => what === 'instance' || fields.length > 0);
  const isShared = (name: string): boolean => (offered ?? []).filter((each) => each.name === name).length > 1;
  return (
    <FormDialog
      title={additionTitles(t)[what]}
      label={t('Add')}
      onClose={onClose}
      submit={async (form) => router.push(`/admin/site/${await create(what, channelId, form)}`)}
    >
      <TextField name="name" label={t('Name')} hint={hints[what]} required />
      {hasService && (
        <SelectField
          name="serviceId"
          label={t('Service')}
          required
          options={offered?.map(({ id, name }) => ({ id, name: isShared(name) ? `${name} (${id})` : name })) ?? []}
          defaultValue={offered?.find(({ id }) => id === NEWS)?.id}
        />
      )}
      {hasTemplate && parent && (
        <SelectField
          name="templateId"
          label={t('Built on the template')}
          none={t('None')}
          options={parent.templates}
          defaultValue={parent.channel?.defaultTemplateId ?? parent.inheritedTemplateId}
        />
      )}
    </FormDialog>
  );
}
