'use client';

import type { ReactNode } from 'react';
import type { InputView } from '@/lib/rendering/doui';
import { DayAndTime } from './day-and-time';
import { FieldGroup } from './field-group';
import { FieldError, useBrowserValidates, useFieldError } from './form';
import { TextArea } from './text-area';

export function Input({ view }: { view: InputView }): ReactNode {
  const { widget, htmlId, name, label, hint, value, options, isRequired, isReadOnly, form } = view;
  const error = useFieldError(name);
  const browserValidates = useBrowserValidates();
  if (widget === 'hidden') return <input type="hidden" name={name} value={value} />;

  const describedBy = [hint && `${htmlId}-hint`, error && `${htmlId}-error`].filter(Boolean).join(' ') || undefined;
  const shared = {
    id: htmlId,
    name,
    form,
    required: isRequired && !browserValidates,
    'aria-required': (isRequired && browserValidates) || undefined,
    disabled: isReadOnly,
    'aria-invalid': error ? true : undefined,
    'aria-describedby': describedBy,
  };
  const notes = (
    <>
      {hint && (
        <p id={`${htmlId}-hint`} className="lum-hint">
          {hint}
        </p>
      )}
      <FieldError name={name} id={`${htmlId}-error`} />
    </>
  );
  if (widget === 'radios' || widget === 'checkboxes') {
    const chosen = widget === 'radios' ? [value] : value.split(',');
    return (
      <FieldGroup view={view} className="lum-choices">
        {options.map((option) => (
          <label key={option.value}>
            <input
              type={widget === 'radios' ? 'radio' : 'checkbox'}
              name={name}
              value={option.value}
              defaultChecked={chosen.includes(option.value)}
            />
            {option.text}
          </label>
        ))}
      </FieldGroup>
    );
  }
  if (widget === 'checkbox') {
    return (
      <div className="lum-field lum-choices">
        <label>
          <input {...shared} type="checkbox" value="true" defaultChecked={value === 'true'} />
          {isRequired ? <span className="lum-required">{label}</span> : label}
        </label>
        {notes}
      </div>
    );
  }
  const isMultiline = widget === 'textarea' || widget === 'html';
  const isDayAndTime = widget === 'datetime-local';
  return (
    <div className="lum-field">
      <label
        id={isDayAndTime ? `${htmlId}-label` : undefined}
        htmlFor={htmlId}
        className={isRequired ? 'lum-required' : undefined}
      >
        {label}
      </label>
      {widget === 'select' && (
        <select {...shared} defaultValue={value}>
          {!options.some((option) => option.value === '') && <option value="">—</option>}
          {options.map((option) => (
            <option key={option.value} value={option.value}>
              {option.text}
            </option>
          ))}
        </select>
      )}
      {isMultiline && <TextArea {...shared} defaultValue={value} rows={widget === 'html' ? 12 : 5} />}
      {isDayAndTime && <DayAndTime name={name} value={value} timeLabel={view.timeLabel} input={shared} />}
      {widget !== 'select' && !isMultiline && !isDayAndTime && (
        // A number input would drop a value that is no number, such as one from before the field was retyped.
        <input
          {...shared}
          type={widget === 'number' && Number.isNaN(Number(value)) ? 'text' : widget}
          list={options.length > 0 ? `${htmlId}-options` : undefined}
          step={widget === 'number' ? 'any' : undefined}
          defaultValue={value}
        />
      )}
      {widget === 'text' && options.length > 0 && (
        <datalist id={`${htmlId}-options`}>
          {options.map((option) => (
            <option key={option.value} value={option.value} />
          ))}
        </datalist>
      )}
      {widget === 'password' && <input type="hidden" name="lumPasswords" value={name} />}
      {notes}
    </div>
  );
}
