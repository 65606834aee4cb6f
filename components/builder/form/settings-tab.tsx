'use client';

import type { ReactNode } from 'react';
import { Card } from '@/components/kit/screen';
import { useTranslate } from '@/components/ui/language';
import type { FormBlueprint } from '@/lib/definitions/blueprints';
import { NumberField, WordsField } from '../inputs';
import { unlessEmpty } from '../model/words';
import type { TabProps } from './tabs';

export function SettingsTab({ form, onChange, usualLimit }: TabProps & { usualLimit: number }): ReactNode {
  const t = useTranslate();
  const set = (changes: Partial<FormBlueprint>): void => onChange({ ...form, ...changes });
  return (
    <>
      <Card title={t('Wording')}>
        <div className="grid grid-cols-1 gap-4 sm:grid-cols-2">
          <WordsField
            label={t('Name')}
            name="name"
            maxLength={200}
            value={form.name}
            onChange={(name) => set({ name })}
          />
          <WordsField
            label={t('Text of the button')}
            name="submitLabel"
            placeholder={t('Send')}
            maxLength={100}
            value={form.submitLabel}
            onChange={(words) => set({ submitLabel: unlessEmpty(words) })}
          />
        </div>
      </Card>
      <Card
        title={t('Spam')}
        note={t(
          'Spam is held back without puzzles. A doubtful answer is set aside among the answers, where you can accept it.',
        )}
      >
        <NumberField
          label={t('Most answers from one network in ten minutes')}
          name="maxPerAddress"
          hint={t('Everyone in an office or a school may share one. If you leave this empty, it is {0}.', usualLimit)}
          placeholder={String(usualLimit)}
          min={1}
          value={form.maxPerAddress}
          onChange={(maxPerAddress) => set({ maxPerAddress })}
        />
      </Card>
      <Card
        title={t('Deleting old answers')}
        note={
          form.registration &&
          t(
            'The days count from when registration closes. A form with a number of places needs a closing time for this.',
          )
        }
      >
        <NumberField
          label={t('Days to keep an answer')}
          name="keepDays"
          hint={t(
            'Then it is deleted for good, with its files. This also goes for the answers that are there already.',
          )}
          placeholder={t('Until someone deletes it')}
          min={1}
          value={form.keepDays}
          onChange={(keepDays) => set({ keepDays })}
        />
      </Card>
    </>
  );
}
