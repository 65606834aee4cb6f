'use client';

import type { ReactNode } from 'react';
import { call, type Item } from '@/components/kit/calls';
import { type DialogProps, FormDialog } from '@/components/kit/dialogs';
import { SelectField, TextArea } from '@/components/kit/fields';
import type { FormValues } from '@/components/kit/form';
import { localeOptions } from '@/components/kit/names';
import { toast } from '@/components/kit/toasts';
import { useLanguage, useTranslate } from '@/components/ui/language';

interface Props extends DialogProps {
  locales: string[];
  /** With an id, the dialog edits that rule. */
  initial: Partial<Item<'listSynonyms'>>;
}

function readRule(form: FormValues): Record<'words' | 'replacements', string[]> {
  return { words: form.list('words', /[,\n]/), replacements: form.list('replacements', /[,\n]/) };
}

export function SynonymDialog({ locales, initial, onClose }: Props): ReactNode {
  const t = useTranslate();
  const language = useLanguage();
  const { id, locale, words = [], replacements = [] } = initial;
  async function submit(form: FormValues): Promise<void> {
    if (id) await call('updateSynonym', { id, ...form.changes(readRule) });
    else await call('createSynonym', { ...readRule(form), locale: form.text('locale') });
    toast({ text: t('Saved. Searches use it from now on.') });
  }
  return (
    <FormDialog
      title={id ? t('Edit synonyms') : t('New synonyms')}
      revision={initial.revision}
      submit={submit}
      onClose={onClose}
    >
      <TextArea
        name="words"
        label={t('Words that mean the same')}
        hint={t('With commas between them. Phrases work too.')}
        defaultValue={words.join(', ') + (words.length === 1 && !id ? ', ' : '')}
        onFocus={({ target }) => target.setSelectionRange(target.value.length, target.value.length)}
        required
      />
      <TextArea
        name="replacements"
        label={t('Search for these instead')}
        hint={t('Optional. The words above then find only these, and not the other way round.')}
        defaultValue={replacements.join(', ')}
        rows={1}
      />
      {!id && (
        <SelectField
          name="locale"
          label={t('Language')}
          options={localeOptions(locales, language)}
          defaultValue={locale}
        />
      )}
    </FormDialog>
  );
}
