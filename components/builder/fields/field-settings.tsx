'use client';

import type { ReactNode } from 'react';
import { Check, SelectField } from '@/components/kit/fields';
import { useTranslate } from '@/components/ui/language';
import type { BlueprintField } from '@/lib/definitions/blueprints';
import { type Change, useEditing } from '../editing';
import { ProblemsAt, WordsField } from '../inputs';
import { isDraftKey } from '../model/keys';
import { asKind, type KindId, kindIdOf, kindOf, optionsOf, withOptions } from '../model/kinds';
import { NUMBER_FORMATS } from '../model/number-formats';
import type { Option } from '../model/outline';
import { unlessEmpty } from '../model/words';
import { FieldRules } from './field-rules';
import type { FieldScope } from './field-scope';
import { kindWords } from './kind-words';
import { OptionsEditor } from './options-editor';

interface Props {
  scope: FieldScope;
  path: string;
  field: BlueprintField;
  isMember: boolean;
  onChange: Change<BlueprintField>;
  /** The fields inside it. */
  children: ReactNode;
}

export function FieldSettings({ scope, path, field, isMember, onChange, children }: Props): ReactNode {
  const t = useTranslate();
  const { labelOf } = useEditing();
  const set = (changes: Partial<BlueprintField>): void => onChange({ ...field, ...changes });
  const words = kindWords(t);
  const kindId = kindIdOf(field);
  const kindIds = new Set([...scope.groups.flatMap((group) => group.kindIds), kindId]);
  const { holds } = kindOf(field);
  const options = optionsOf(field);

  function changeKind(wanted: KindId): void {
    const undoable = t('"{0}" is now of the kind "{1}".', labelOf(field), words[wanted].name);
    const hasSettings = !isDraftKey(field.id) || options !== undefined || field.members !== undefined;
    onChange(asKind(field, wanted), hasSettings ? { undoable } : undefined);
  }

  const changeOptions: Change<Option[]> = (changed, note) => {
    const defaultValue = changed.find(({ value }) => value === field.defaultValue)?.value;
    onChange({ ...withOptions(field, changed), defaultValue }, note);
  };

  return (
    <>
      <div className="grid grid-cols-1 gap-4 @xl:grid-cols-[2fr_1fr]">
        <WordsField
          label={kindId === 'consent' ? t('What people agree to') : scope.words.label}
          name={`${path}.label`}
          rows={kindId === 'consent' ? 2 : undefined}
          value={field.label}
          onChange={(label) => set({ label })}
        />
        <SelectField
          label={t('Kind')}
          name={`${path}.dataType`}
          options={[...kindIds].map((id) => ({ id, name: words[id].name }))}
          value={kindId}
          onChange={({ target }) => changeKind(target.value as KindId)}
        />
        <WordsField
          label={t('Help text')}
          name={`${path}.help`}
          placeholder={t('Optional')}
          value={field.help}
          onChange={(help) => set({ help: unlessEmpty(help) })}
        />
        {holds === 'options' && (
          <SelectField
            label={t('Shown as')}
            name={`${path}.input`}
            options={[
              { id: 'radioButtons', name: t('Round buttons') },
              { id: 'dropDown', name: t('Drop-down list') },
            ]}
            value={field.input ?? 'dropDown'}
            onChange={({ target }) => set({ input: target.value as BlueprintField['input'] })}
          />
        )}
        {kindId === 'number' && scope.hasFormats && (
          <SelectField
            label={t('Shown as')}
            name={`${path}.pattern`}
            none={t('A plain number')}
            options={NUMBER_FORMATS.map(({ sign, pattern }) => ({
              id: pattern,
              name: sign ? t('A price in {0}', sign) : t('With two decimals'),
            }))}
            value={field.pattern ?? ''}
            onChange={({ target }) => set({ pattern: target.value || undefined })}
          />
        )}
        {holds === 'reference' && (
          <SelectField
            label={t('Chosen from')}
            name={`${path}.foreignServiceId`}
            none={t('This same type')}
            options={scope.targets ?? []}
            value={field.foreignServiceId ?? ''}
            onChange={({ target }) => set({ foreignServiceId: target.value || undefined })}
          />
        )}
      </div>
      {options && (
        <OptionsEditor
          path={field.options ? `${path}.options` : `${path}.members.${field.members?.[0]?.id}.options`}
          options={options}
          onChange={changeOptions}
        />
      )}
      {children}
      <Check
        label={t('Required')}
        name={`${path}.required`}
        checked={field.required ?? false}
        onChange={({ target }) => set({ required: target.checked || undefined })}
      />
      <FieldRules
        key={kindId}
        path={path}
        field={field}
        isMember={isMember}
        uploadLimits={scope.uploadLimits}
        set={set}
      />
      {scope.renderMore?.(field, path, onChange)}
      <ProblemsAt name={path} />
      <ProblemsAt name={`${path}.id`} />
    </>
  );
}
