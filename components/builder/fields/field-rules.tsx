'use client';

import { type ReactNode, useState } from 'react';
import { SelectField, TextField } from '@/components/kit/fields';
import { useTranslate } from '@/components/ui/language';
import type { BlueprintField } from '@/lib/definitions/blueprints';
import { useEditing } from '../editing';
import { ListField, NumberField } from '../inputs';
import { kindOf } from '../model/kinds';
import type { FieldScope } from './field-scope';

const MEGABYTE = 1024 * 1024;
const MAX_ENTRIES = 200;
const OWN_PATTERN = 'own';

interface Props {
  path: string;
  field: BlueprintField;
  uploadLimits?: FieldScope['uploadLimits'];
  set: (changes: Partial<BlueprintField>) => void;
}

type Bound = 'minLength' | 'maxLength' | 'minimumValue' | 'maximumValue';

const readExtensions = (text: string): string[] => text.toLowerCase().match(/[a-z\d]+/g) ?? [];

const inMegabytes = (bytes: number): number => Number((bytes / MEGABYTE).toFixed(3));

function FileRules({ path, field, uploadLimits, set }: Props): ReactNode {
  const t = useTranslate();
  return (
    <>
      <NumberField
        label={t('Largest file, in MB')}
        name={`${path}.maxSize`}
        min={0}
        step="any"
        value={field.maxSize && inMegabytes(field.maxSize)}
        placeholder={uploadLimits && String(inMegabytes(uploadLimits.maxBytes))}
        onChange={(size) => set({ maxSize: size && Math.round(size * MEGABYTE) })}
      />
      {uploadLimits && (
        <ListField
          label={t('Kinds of file')}
          name={`${path}.extensions`}
          hint={t('Their endings. If you leave this empty: {0}.', uploadLimits.extensions.join(', '))}
          read={readExtensions}
          value={field.extensions}
          onChange={(extensions) => set({ extensions: extensions.length > 0 ? extensions : undefined })}
        />
      )}
    </>
  );
}

function PatternRule({ path, field, set }: Props): ReactNode {
  const t = useTranslate();
  const presets = [
    { id: '^[0-9]+$', name: t('Only digits') },
    { id: '^[A-Za-z0-9]+$', name: t('Only digits and the letters A to Z') },
    { id: '^[+]?[0-9 ().-]{6,25}$', name: t('A phone number') },
  ];
  const [hasChosenOwn, setChosenOwn] = useState(false);
  const isOwn = hasChosenOwn || (field.pattern !== undefined && !presets.some(({ id }) => id === field.pattern));
  function choose(id: string): void {
    setChosenOwn(id === OWN_PATTERN);
    if (id !== OWN_PATTERN) set({ pattern: id || undefined });
  }
  return (
    <>
      <SelectField
        label={t('Accepts')}
        none={t('Any text')}
        options={[...presets, { id: OWN_PATTERN, name: t('A pattern of my own') }]}
        value={isOwn ? OWN_PATTERN : (field.pattern ?? '')}
        onChange={({ target }) => choose(target.value)}
      />
      {isOwn && (
        <TextField
          label={t('Regular expression')}
          name={`${path}.pattern`}
          maxLength={200}
          spellCheck={false}
          autoCapitalize="none"
          value={field.pattern ?? ''}
          onChange={({ target }) => set({ pattern: target.value || undefined })}
        />
      )}
    </>
  );
}

function DefaultValue({ path, field, set }: Props): ReactNode {
  const t = useTranslate();
  const { labelOf } = useEditing();
  const shared = {
    label: t('Filled in at first with'),
    name: `${path}.defaultValue`,
    value: field.defaultValue ?? '',
    onChange: ({ target }: { target: { value: string } }) => set({ defaultValue: target.value || undefined }),
  };
  const { isTick, valueInput } = kindOf(field);
  if (isTick) return <SelectField {...shared} none={t('No')} options={[{ id: 'true', name: t('Yes') }]} />;
  const options = field.options?.map((option) => ({ id: option.value, name: labelOf(option) }));
  if (options) return <SelectField {...shared} none={t('Nothing')} options={options} />;
  return <TextField {...shared} type={valueInput} maxLength={200} step={valueInput === 'number' ? 'any' : undefined} />;
}

/** Folded while there are none, since most fields need none. Those of a file are always worth a look. */
export function FieldRules({ isMember, ...props }: Props & { isMember: boolean }): ReactNode {
  const t = useTranslate();
  const { path, field, set } = props;
  const { rules, hasPattern, valueInput, isTick } = kindOf(field);
  const ruleValues = [
    field.minLength,
    field.maxLength,
    field.minimumValue,
    field.maximumValue,
    field.pattern,
    field.defaultValue,
  ];
  const [opensUnfolded] = useState(rules === 'file' || ruleValues.some((value) => value !== undefined));
  // Consent that is given beforehand is none.
  const hasDefault = !isMember && field.input !== 'consent' && !!(valueInput ?? isTick ?? field.options);
  if (!rules && !hasDefault) return null;

  function renderBound(key: Bound, label: string, limits: { min?: number; max?: number; step?: string }): ReactNode {
    return (
      <NumberField
        label={label}
        name={`${path}.${key}`}
        {...limits}
        value={field[key]}
        onChange={(value) => set({ [key]: value })}
      />
    );
  }
  return (
    <details open={opensUnfolded} className="builder-fold">
      <summary>{t('Rules')}</summary>
      <div className="mt-3 grid max-w-xl grid-cols-1 gap-4 @md:grid-cols-2">
        {rules === 'length' && renderBound('minLength', t('Fewest characters'), { min: 0 })}
        {rules === 'length' && renderBound('maxLength', t('Most characters'), { min: 1 })}
        {rules === 'count' && renderBound('minLength', t('At least how many'), { min: 0, max: MAX_ENTRIES })}
        {rules === 'count' &&
          renderBound('maxLength', t('At most how many (up to {0})', MAX_ENTRIES), { min: 1, max: MAX_ENTRIES })}
        {rules === 'range' && renderBound('minimumValue', t('Lowest value'), { step: 'any' })}
        {rules === 'range' && renderBound('maximumValue', t('Highest value'), { step: 'any' })}
        {rules === 'file' && <FileRules {...props} />}
        {hasPattern && <PatternRule {...props} />}
        {hasDefault && <DefaultValue {...props} />}
      </div>
    </details>
  );
}
