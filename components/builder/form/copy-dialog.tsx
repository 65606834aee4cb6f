'use client';

import { useRouter } from 'next/navigation';
import type { ReactNode } from 'react';
import { call } from '@/components/kit/calls';
import { type DialogProps, FormDialog } from '@/components/kit/dialogs';
import { TextField } from '@/components/kit/fields';
import type { FormValues } from '@/components/kit/form';
import { useTranslate } from '@/components/ui/language';
import { FORMS_PATH } from '@/lib/base/routing';
import type { FormBlueprint } from '@/lib/definitions/blueprints';
import { useInWebsite } from '../use-offer';

interface Props extends DialogProps {
  form: FormBlueprint;
  channelId: string;
  locale: string;
}

export function CopyDialog({ form, channelId, locale, onClose }: Props): ReactNode {
  const t = useTranslate();
  const router = useRouter();
  const inWebsite = useInWebsite();

  async function copy(values: FormValues): Promise<void> {
    const blueprint = { ...form, name: { [locale]: values.text('blueprint.name') } };
    const { id } = await call('createBlueprint', { blueprint, channelId });
    router.push(inWebsite(`${FORMS_PATH}/${id}`));
  }

  return (
    <FormDialog title={t('Duplicate')} label={t('Create')} submit={copy} onClose={onClose}>
      <TextField
        label={t('Name')}
        name="blueprint.name"
        hint={t(
          'The copy gets the questions and settings as last saved, and no answers. Check its dates and its receipt.',
        )}
        required
        maxLength={200}
      />
    </FormDialog>
  );
}
