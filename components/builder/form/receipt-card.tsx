'use client';

import type { ReactNode } from 'react';
import { Check, SelectField } from '@/components/kit/fields';
import { Card } from '@/components/kit/screen';
import { useTranslate } from '@/components/ui/language';
import { fieldsOf, type FormBlueprint } from '@/lib/definitions/blueprints';
import { type Change, useEditing } from '../editing';
import { WordsField } from '../inputs';
import { fieldsOfKinds } from '../model/kinds';
import type { Receipt } from '../model/outline';
import { newReceipt } from './starts';

interface Props {
  form: FormBlueprint;
  locales: string[];
  onChange: Change<Receipt | undefined>;
}

export function ReceiptCard({ form, locales, onChange }: Props): ReactNode {
  const t = useTranslate();
  const { labelOf } = useEditing();
  const receipt = form.afterSending?.receipt;
  const addresses = fieldsOfKinds(['email'], fieldsOf(form));
  const [first] = addresses;

  function toggle(isOn: boolean): void {
    if (isOn && first) onChange(newReceipt(first.id, form.name, locales));
    else onChange(undefined, { undoable: t('The receipt is switched off.') });
  }

  return (
    <Card
      title={t('Receipt')}
      note={t('It never repeats a text that the visitor typed, so nobody can use it to write to a stranger.')}
    >
      <Check
        label={t('Send a receipt by email')}
        name="afterSending.receipt"
        hint={
          first
            ? t('For a registration, it also holds the link for cancelling.')
            : t('First add a question of the kind "Email address".')
        }
        disabled={!first}
        checked={receipt !== undefined}
        onChange={({ target }) => toggle(target.checked)}
      />
      {receipt && (
        <>
          <SelectField
            label={t('To the address given in')}
            name="afterSending.receipt.emailFieldId"
            options={addresses.map((field) => ({ id: field.id, name: labelOf(field) }))}
            value={receipt.emailFieldId}
            onChange={({ target }) => onChange({ ...receipt, emailFieldId: target.value })}
          />
          <WordsField
            label={t('Subject')}
            name="afterSending.receipt.subject"
            maxLength={200}
            value={receipt.subject}
            onChange={(subject) => onChange({ ...receipt, subject })}
          />
          <WordsField
            label={t('Text')}
            name="afterSending.receipt.text"
            rows={5}
            value={receipt.text}
            onChange={(text) => onChange({ ...receipt, text })}
          />
        </>
      )}
    </Card>
  );
}
