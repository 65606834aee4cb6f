'use client';

import type { ReactNode } from 'react';
import { call, type Input, useOperation } from '@/components/kit/calls';
import { TextField } from '@/components/kit/fields';
import { Form, type FormValues } from '@/components/kit/form';
import { Card, Loaded } from '@/components/kit/screen';
import { runAction } from '@/components/kit/toasts';
import { useTranslate } from '@/components/ui/language';

function readSettings(form: FormValues): Input<'updatePopularitySettings'> {
  const number = (name: string): number => Number(form.text(name));
  return {
    maxContents: number('maxContents'),
    visitorWindowHours: number('visitorWindowHours'),
    visitorLimit: form.orNull('visitorLimit') === null ? null : number('visitorLimit'),
    ageLimitHours: number('ageLimitHours'),
  };
}

export function Popularity(): ReactNode {
  const t = useTranslate();
  const fields = [
    ['maxContents', t('Items affected'), t('Only so many of the most popular get a lift.')],
    ['ageLimitHours', t('Age limit, in hours'), t('Being new helps until then.')],
    ['visitorWindowHours', t('Visitor window, in hours'), t('How far back visitors are counted.')],
    ['visitorLimit', t('Visitor limit'), t('More than these add nothing. Empty for half of all visitors.')],
  ] as const;
  return (
    <Card
      title={t('Popularity')}
      note={t('Among results that match alike, new and much-read items come first. It is worked out every night.')}
      actions={
        <button
          className="lum-button"
          onClick={() => runAction(call('updatePopularity', {}), t('Popularity is up to date.'))}
        >
          {t('Work out now')}
        </button>
      }
    >
      <Loaded from={useOperation('getPopularitySettings', {})}>
        {(settings) => (
          <Form
            revision={settings.revision}
            submit={(form) => call('updatePopularitySettings', form.changes(readSettings))}
          >
            <div className="grid grid-cols-1 items-start gap-4 sm:grid-cols-2">
              {fields.map(([name, label, hint]) => (
                <TextField
                  key={name}
                  name={name}
                  label={label}
                  hint={hint}
                  type="number"
                  min={0}
                  required={name !== 'visitorLimit'}
                  defaultValue={settings[name] ?? ''}
                />
              ))}
            </div>
          </Form>
        )}
      </Loaded>
    </Card>
  );
}
