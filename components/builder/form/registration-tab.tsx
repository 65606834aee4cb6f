'use client';

import type { ReactNode } from 'react';
import { useOperation } from '@/components/kit/calls';
import { Check, SelectField, TextField } from '@/components/kit/fields';
import { Card } from '@/components/kit/screen';
import { useTranslate } from '@/components/ui/language';
import { fieldsOf, type FormBlueprint } from '@/lib/definitions/blueprints';
import { useEditing } from '../editing';
import { NumberField } from '../inputs';
import { PERSON_KINDS } from '../model/dependents';
import { fieldsOfKinds } from '../model/kinds';
import { FormStatus } from './form-status';
import { type TabProps, unlessUnset } from './tabs';

type Registration = NonNullable<FormBlueprint['registration']>;

interface Props extends TabProps {
  timeZone: string;
  serviceInstanceId?: string;
}

export function RegistrationTab({ form, onChange, timeZone, serviceInstanceId: id }: Props): ReactNode {
  const t = useTranslate();
  const { labelOf } = useEditing();
  const summary = useOperation('summarizeForms', id ? { id } : undefined).data?.items[0];
  const { registration = {} } = form;
  const set = (changes: Registration): void =>
    onChange({ ...form, registration: unlessUnset({ ...registration, ...changes }) });
  const telling = fieldsOfKinds(PERSON_KINDS, fieldsOf(form));

  function renderTime(key: 'opensAt' | 'closesAt', label: string, hint: string): ReactNode {
    return (
      <TextField
        type="datetime-local"
        label={label}
        name={`registration.${key}`}
        hint={hint}
        max="9999-12-31T23:59"
        value={registration[key] ?? ''}
        onChange={({ target }) => set({ [key]: target.value || undefined })}
      />
    );
  }

  return (
    <>
      <p className="min-h-6 text-sm text-muted">{summary && <FormStatus {...summary} />}</p>
      <Card
        title={t('Places')}
        note={t('When all are taken, the form says so. A place that is cancelled is free again.')}
      >
        <div className="max-w-64">
          <NumberField
            label={t('Number of places')}
            name="registration.capacity"
            placeholder={t('No limit')}
            min={1}
            value={registration.capacity}
            onChange={(capacity) => set({ capacity })}
          />
        </div>
        <Check
          label={t('Keep a waiting list')}
          name="registration.hasWaitingList"
          hint={t('When someone cancels, whoever has waited longest gets the place.')}
          disabled={registration.capacity === undefined}
          checked={registration.hasWaitingList ?? false}
          onChange={({ target }) => set({ hasWaitingList: target.checked || undefined })}
        />
      </Card>
      <Card title={t('When it is open')} note={t('In the website’s time zone, {0}.', timeZone.replaceAll('_', ' '))}>
        <div className="grid max-w-xl grid-cols-1 gap-4 sm:grid-cols-2">
          {renderTime('opensAt', t('Opens'), t('Leave empty to open now.'))}
          {renderTime('closesAt', t('Closes'), t('Leave empty to stay open.'))}
        </div>
      </Card>
      <Card
        title={t('One entry for each person')}
        note={t('Choose the question that tells people apart, such as their email address.')}
      >
        <SelectField
          label={t('One entry for each')}
          name="registration.personFieldId"
          none={t('No limit')}
          hint={
            telling.length === 0
              ? t('First add a question for an email address, a short text or a whole number.')
              : undefined
          }
          options={telling.map((field) => ({ id: field.id, name: labelOf(field) }))}
          value={registration.personFieldId ?? ''}
          onChange={({ target }) => set({ personFieldId: target.value || undefined })}
        />
      </Card>
    </>
  );
}
