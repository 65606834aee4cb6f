'use client';

import { GitBranch, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { useTranslate } from '@/components/ui/language';
import type { Translate } from '@/lib/base/language';
import type { BlueprintField, Condition } from '@/lib/definitions/blueprints';
import { takesValue } from '@/lib/definitions/rules';
import { type Change, useEditing } from '../editing';
import { ProblemsAt } from '../inputs';
import { kindOf, operatorsOf, optionsOf } from '../model/kinds';

const MAX_CONDITIONS = 5;

type Operator = Condition['operator'];

function operatorNames(t: Translate, field: BlueprintField): Record<Operator, string> {
  const { isTick, holds, valueInput } = kindOf(field);
  const isSeveral = holds === 'severalOptions';
  const isNumber = valueInput === 'number';
  return {
    equal: isSeveral ? t('includes') : t('is'),
    notEqual: isSeveral ? t('does not include') : t('is not'),
    isFilled: isTick ? t('is ticked') : t('is answered'),
    isEmpty: isTick ? t('is not ticked') : t('is not answered'),
    lessThan: isNumber ? t('is less than') : t('is before'),
    greaterThan: isNumber ? t('is more than') : t('is after'),
  };
}

export function conditionOn(field: BlueprintField, operator = operatorsOf(field)[0], value?: string): Condition {
  if (!takesValue(operator)) return { fieldId: field.id, operator };
  return { fieldId: field.id, operator, value: value ?? optionsOf(field)?.[0]?.value ?? '' };
}

interface RowProps {
  path: string;
  /** The questions that it may ask about. */
  fields: BlueprintField[];
  condition: Condition;
  onChange: (condition: Condition) => void;
  onRemove: () => void;
}

/** Reads as a sentence: a question, how it is compared, and with what. */
export function ConditionRow({ path, fields, condition, onChange, onRemove }: RowProps): ReactNode {
  const t = useTranslate();
  const { labelOf } = useEditing();
  const field = fields.find(({ id }) => id === condition.fieldId);
  if (!field) return null;
  const names = operatorNames(t, field);
  const options = optionsOf(field);
  const { valueInput } = kindOf(field);
  const control = 'studio-select min-w-0 flex-1 basis-36';
  const value = {
    'aria-label': t('Answer'),
    className: control,
    value: condition.value ?? '',
    onChange: ({ target }: { target: { value: string } }) => onChange({ ...condition, value: target.value }),
  };
  const valueControl = options ? (
    <select {...value}>
      {options.map((option) => (
        <option key={option.value} value={option.value}>
          {labelOf(option)}
        </option>
      ))}
    </select>
  ) : (
    <input
      {...value}
      name={`${path}.value`}
      type={valueInput}
      step={valueInput === 'number' ? 'any' : undefined}
      maxLength={200}
    />
  );
  return (
    <div className="grid grid-cols-1 gap-1">
      <div className="flex items-start gap-1">
        <div className="flex min-w-0 flex-1 flex-wrap gap-2">
          <select
            name={`${path}.fieldId`}
            aria-label={t('Depends on')}
            className={control}
            value={field.id}
            onChange={({ target }) => onChange(conditionOn(fields[target.selectedIndex] ?? field))}
          >
            {fields.map((each) => (
              <option key={each.id} value={each.id}>
                {labelOf(each)}
              </option>
            ))}
          </select>
          <select
            aria-label={t('Comparison')}
            className={control}
            value={condition.operator}
            onChange={({ target }) => onChange(conditionOn(field, target.value as Operator, condition.value))}
          >
            {operatorsOf(field).map((operator) => (
              <option key={operator} value={operator}>
                {names[operator]}
              </option>
            ))}
          </select>
          {takesValue(condition.operator) && valueControl}
        </div>
        <button
          type="button"
          aria-label={t('Remove this condition')}
          className="studio-icon-button mt-0.5"
          onClick={({ detail }) => detail <= 1 && onRemove()}
        >
          <X size={16} aria-hidden />
        </button>
      </div>
      <ProblemsAt name={path} isDeep />
    </div>
  );
}

interface Props {
  path: string;
  /** The questions that come before. */
  fields: BlueprintField[];
  conditions?: Condition[];
  onChange: Change<Condition[] | undefined>;
}

export function ShownIf({ path, fields, conditions = [], onChange }: Props): ReactNode {
  const t = useTranslate();
  const nearest = fields.at(-1);
  if (!nearest) return null;

  function remove(index: number): void {
    const others = conditions.toSpliced(index, 1);
    onChange(others.length > 0 ? others : undefined, { focus: `${path}.add` });
  }
  const add = (): void =>
    onChange([...conditions, conditionOn(nearest)], { focus: `${path}.${conditions.length}.fieldId` });
  return (
    <div role="group" aria-label={t('Show only if')} className="grid max-w-3xl grid-cols-1 gap-2">
      {conditions.length > 0 && (
        <p className="text-sm font-medium">
          {conditions.length > 1 ? t('Show only if all of these hold') : t('Show only if')}
        </p>
      )}
      {conditions.map((condition, index) => (
        <ConditionRow
          key={index}
          path={`${path}.${index}`}
          fields={fields}
          condition={condition}
          onChange={(changed) => onChange(conditions.with(index, changed))}
          onRemove={() => remove(index)}
        />
      ))}
      <ProblemsAt name={path} />
      {conditions.length < MAX_CONDITIONS ? (
        <button
          type="button"
          data-name={`${path}.add`}
          className="builder-add"
          onClick={({ detail }) => detail <= 1 && add()}
        >
          <GitBranch size={16} aria-hidden />
          {conditions.length > 0 ? t('Add a condition') : t('Show only if…')}
        </button>
      ) : (
        <p className="lum-hint">{t('There can be {0} conditions.', MAX_CONDITIONS)}</p>
      )}
    </div>
  );
}
