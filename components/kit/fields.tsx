'use client';

import { type ComponentProps, type ReactNode, use, useId } from 'react';
import { useTranslate } from '@/components/ui/language';
import { FieldErrors } from './form';
import { useDefault } from './use-opened-form';

export interface Option {
  id: string;
  name: string;
}

export const asOptions = (ids: readonly string[]): Option[] => ids.map((id) => ({ id, name: id }));

export const optionsOf = (names: Record<string, string>): Option[] =>
  Object.entries(names).map(([id, name]) => ({ id, name }));

interface Labelled {
  label: string;
  name?: string;
  hint?: string;
}

type ControlProps = Pick<ComponentProps<'input'>, 'id' | 'name' | 'aria-invalid' | 'aria-describedby'>;

function Field({
  label,
  name,
  hint,
  children,
}: Labelled & { children: (props: ControlProps) => ReactNode }): ReactNode {
  const id = useId();
  const t = useTranslate();
  const error = use(FieldErrors)[name ?? ''];
  const note = error ? t(error) : hint;
  return (
    <div className="lum-field studio-field">
      <label htmlFor={id}>{label}</label>
      {children({ id, name, 'aria-invalid': error ? true : undefined, 'aria-describedby': note && `${id}-note` })}
      {note && (
        <p id={`${id}-note`} role={error && 'alert'} className={error ? 'lum-error' : 'lum-hint'}>
          {note}
        </p>
      )}
    </div>
  );
}

export function TextField({ label, name, hint, ...input }: Labelled & ComponentProps<'input'>): ReactNode {
  const defaultValue = useDefault(input.defaultValue);
  return (
    <Field label={label} name={name} hint={hint}>
      {(props) => <input autoComplete="off" {...props} {...input} defaultValue={defaultValue} />}
    </Field>
  );
}

export function TextArea({ label, name, hint, ...input }: Labelled & ComponentProps<'textarea'>): ReactNode {
  const defaultValue = useDefault(input.defaultValue);
  return (
    <Field label={label} name={name} hint={hint}>
      {(props) => <textarea rows={2} {...props} {...input} defaultValue={defaultValue} />}
    </Field>
  );
}

interface SelectProps extends Labelled, Omit<ComponentProps<'select'>, 'value' | 'defaultValue'> {
  options: Option[];
  /** The text of the choice of none. */
  none?: string;
  value?: string;
  defaultValue?: string | null;
}

export function SelectField({ label, name, hint, options, none, ...select }: SelectProps): ReactNode {
  const defaultValue = useDefault(select.defaultValue);
  // Saving must not drop a value that is no longer offered.
  const current = select.value ?? defaultValue;
  const isMissing = current && !options.some(({ id }) => id === current);
  const allOptions = isMissing ? [...options, ...asOptions([current])] : options;
  return (
    <Field label={label} name={name} hint={hint}>
      {(props) => (
        <select key={defaultValue} {...props} {...select} defaultValue={defaultValue ?? undefined}>
          {none && <option value="">{none}</option>}
          {allOptions.map((option) => (
            <option key={option.id} value={option.id}>
              {option.name}
            </option>
          ))}
        </select>
      )}
    </Field>
  );
}

export function Check({ label, hint, ...input }: Labelled & ComponentProps<'input'>): ReactNode {
  const id = useId();
  const defaultChecked = useDefault(input.defaultChecked);
  return (
    <div className="grid grid-cols-[auto_1fr] items-center gap-x-2.5">
      <input
        id={id}
        type="checkbox"
        aria-describedby={hint && `${id}-note`}
        {...input}
        defaultChecked={defaultChecked}
      />
      <label htmlFor={id} className="text-sm font-medium">
        {label}
      </label>
      {hint && (
        <p id={`${id}-note`} className="lum-hint col-start-2">
          {hint}
        </p>
      )}
    </div>
  );
}

export function Checks(props: Labelled & { options: Option[]; checked?: string[] }): ReactNode {
  const { label, name, hint, options } = props;
  const checked = useDefault(props.checked) ?? [];
  const unlistedOptions = asOptions(checked.filter((id) => !options.some((option) => option.id === id)));
  return (
    <fieldset>
      <legend className="mb-1.5 text-sm font-medium">{label}</legend>
      <div className="grid grid-cols-2 gap-2 text-sm sm:grid-cols-3">
        {[...options, ...unlistedOptions].map((option) => (
          <label key={option.id} className="flex items-center gap-2">
            <input
              type="checkbox"
              className="shrink-0"
              name={name}
              value={option.id}
              defaultChecked={checked.includes(option.id)}
            />
            {option.name}
          </label>
        ))}
      </div>
      {hint && <p className="lum-hint mt-1.5">{hint}</p>}
    </fieldset>
  );
}
