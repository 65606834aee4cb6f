'use client';

import { useRouter } from 'next/navigation';
import type { ReactNode } from 'react';
import { call } from '@/components/kit/calls';
import { type DialogProps, FormDialog } from '@/components/kit/dialogs';
import { SelectField, TextField } from '@/components/kit/fields';
import type { FormValues } from '@/components/kit/form';
import { useTranslate } from '@/components/ui/language';
import { FORMS_PATH } from '@/lib/base/routing';
import type { Locales } from '../use-builder';
import { type Offer, useInWebsite } from '../use-offer';
import { formStarts, newForm, type StartId } from './starts';

interface Props extends DialogProps {
  places: Offer['formPlaces'];
  locales: Locales;
}

export function NewFormDialog({ places, locales, onClose }: Props): ReactNode {
  const t = useTranslate();
  const router = useRouter();
  const inWebsite = useInWebsite();

  async function create(values: FormValues): Promise<void> {
    const name = { [locales[0]]: values.text('blueprint.name') };
    const blueprint = newForm(values.text('start') as StartId, name, locales);
    const { id } = await call('createBlueprint', { blueprint, channelId: values.orNull('channelId') ?? places[0]?.id });
    router.push(inWebsite(`${FORMS_PATH}/${id}`));
  }

  return (
    <FormDialog title={t('New form')} label={t('Create')} submit={create} onClose={onClose}>
      <TextField label={t('Name')} name="blueprint.name" placeholder={t('Such as Open day')} required maxLength={200} />
      <fieldset className="grid min-w-0 grid-cols-1 gap-2">
        <legend className="mb-1.5 text-sm font-medium">{t('Start with')}</legend>
        {formStarts(t).map(({ id, name, hint }, index) => (
          <label key={id} className="builder-tile flex-col px-3 py-2 font-medium">
            <input type="radio" name="start" value={id} defaultChecked={index === 0} />
            {name} <small className="text-xs font-normal text-muted">{hint}</small>
          </label>
        ))}
      </fieldset>
      {places.length > 1 && (
        <SelectField
          label={t('Belongs to')}
          name="channelId"
          hint={t('Whoever edits this section can read the answers. Whoever can see it can fill in the form.')}
          options={places}
        />
      )}
    </FormDialog>
  );
}
