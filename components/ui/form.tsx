'use client';

import { type ComponentProps, createContext, type ReactNode, use, useActionState, useId, useState } from 'react';
import { useFormStatus } from 'react-dom';
import type { Message as Reason } from '@/lib/base/language';
import { ONCE_PARAMETER, randomKey } from '@/lib/base/routing';
import { Button, type ButtonProps, ignoreSecondClick } from './button';
import { useTranslate } from './language';
import { Message } from './message';

export interface FormState {
  error?: Reason | string;
  fieldErrors?: Record<string, Reason | string>;
  /** What was typed, so that a refusal does not empty the form. */
  values?: Record<string, string>;
  result?: string;
}

export type FormAction = (state: FormState, form: FormData) => Promise<FormState>;

const State = createContext<FormState>({});

/** Makes a post safe to repeat. Each answer brings a new key, since what is sent after it is meant anew. */
function OnceKey({ state }: { state: FormState }): ReactNode {
  const [once, setOnce] = useState(() => ({ state, key: randomKey() }));
  if (once.state !== state) setOnce({ state, key: randomKey() });
  return <input type="hidden" name={ONCE_PARAMETER} value={once.key} suppressHydrationWarning />;
}

export function Form({
  action,
  initialError,
  children,
}: {
  action: FormAction;
  initialError?: string;
  children: ReactNode;
}): ReactNode {
  const t = useTranslate();
  const [state, submit] = useActionState(action, { error: initialError });
  return (
    <form action={submit} className="grid grid-cols-1 gap-4">
      <OnceKey state={state} />
      {state.error && <Message isError>{t(state.error)}</Message>}
      <State value={state}>{children}</State>
    </form>
  );
}

export function useFormResult(): string | undefined {
  return use(State).result;
}

export function FormResult(): ReactNode {
  const result = useFormResult();
  return result && <Message>{result}</Message>;
}

/** @param options each a value and its text */
export function Select({
  name,
  label,
  options,
  defaultValue,
}: {
  name: string;
  label: string;
  options: [string, string][];
  defaultValue?: string;
}): ReactNode {
  const id = useId();
  const chosen = use(State).values?.[name] ?? defaultValue;
  return (
    <div className="grid grid-cols-1 gap-1.5">
      <label htmlFor={id} className="text-sm font-medium">
        {label}
      </label>
      <select
        // React gives a select its default only once.
        key={chosen}
        id={id}
        name={name}
        defaultValue={chosen}
        className="h-10 rounded-lg border border-field bg-surface px-2.5 text-base"
      >
        {options.map(([value, text]) => (
          <option key={value} value={value}>
            {text}
          </option>
        ))}
      </select>
    </div>
  );
}

type FieldProps = ComponentProps<'input'> & { name: string; label: string; hint?: string; beside?: ReactNode };

export function Field({ label, hint, beside, ...input }: FieldProps): ReactNode {
  const id = useId();
  const { fieldErrors, values } = use(State);
  const error = fieldErrors?.[input.name];
  const t = useTranslate();
  const note = error ? t(error) : hint;
  return (
    <div className="grid grid-cols-1 gap-1.5">
      <label htmlFor={id} className="text-sm font-medium">
        {label}
      </label>
      <div className="flex gap-2">
        <input
          required
          {...input}
          id={id}
          defaultValue={values?.[input.name] ?? input.defaultValue}
          aria-invalid={error ? true : undefined}
          aria-describedby={note && `${id}-note`}
          className="h-10 w-full min-w-0 rounded-lg border border-field px-3 text-base -outline-offset-1 aria-invalid:border-danger"
        />
        {beside}
      </div>
      {note && (
        <p id={`${id}-note`} role={error && 'alert'} className={`text-sm ${error ? 'text-danger' : 'text-muted'}`}>
          {note}
        </p>
      )}
    </div>
  );
}

/** While it waits it is not `disabled`, which would cost it the focus. */
export function Submit(props: ButtonProps): ReactNode {
  const { pending } = useFormStatus();
  const onClick: ButtonProps['onClick'] = pending
    ? (event) => event.preventDefault()
    : (props.onClick ?? ignoreSecondClick);
  return <Button {...props} type="submit" aria-disabled={pending || undefined} onClick={onClick} />;
}
