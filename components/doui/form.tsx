'use client';

import { createContext, type ReactNode, type SubmitEvent, use, useEffect, useState } from 'react';
import { useIsHydrated } from '@/components/ui/use-is-hydrated';
import { ONCE_PARAMETER, randomKey } from '@/lib/base/routing';
import { brokenRules, type Rule } from '@/lib/definitions/rules/checks';
import type { FormView, View } from '@/lib/rendering/doui';
import { incompleteDates, valueReader } from './form-values';

const Errors = createContext<Record<string, string>>({});

const MoreRules = createContext(new Set<Rule[]>());

const BrowserValidates = createContext(false);

interface FormChecks {
  /** By the names of inputs. */
  findErrors(form: HTMLFormElement): Map<string, string>;
  showErrors(errors: Record<string, string>): void;
}

const Checks = createContext<FormChecks | undefined>(undefined);

/** For a part of the form that has its own buttons, and decides which errors count. */
export const useFormChecks = (): FormChecks | undefined => use(Checks);

/** An input must then not be `required`: a list's spare entry, for one, may stay empty. */
export const useBrowserValidates = (): boolean => use(BrowserValidates);

/** For inputs that appear only in the browser. */
export function useMoreRules(rules: Rule[]): void {
  const ruleSets = use(MoreRules);
  useEffect(() => {
    ruleSets.add(rules);
    return () => {
      ruleSets.delete(rules);
    };
  }, [ruleSets, rules]);
}

/** A new object with each refusal. */
export const useFormErrors = (): Record<string, string> => use(Errors);

export function useFieldError(name: string): string | undefined {
  const errors = use(Errors);
  return Object.hasOwn(errors, name) ? errors[name] : undefined;
}

/** After a refusal by the server, unless the person has already gone to a field. */
export function focusFirstError(): void {
  if (document.activeElement === document.body) document.querySelector<HTMLElement>('[aria-invalid=true]')?.focus();
}

/** An ordinary form, which works without JavaScript. With it, the validators run before anything is sent. */
export function Form({ view, children }: { view: FormView; children: ReactNode }): ReactNode {
  const [errors, setErrors] = useState(view.errors);
  const [moreRules] = useState(() => new Set<Rule[]>());
  const [onceKey, setOnceKey] = useState<string>();
  useEffect(focusFirstError, []);
  const isHydrated = useIsHydrated();
  // Without JavaScript, only the browser can tell a half-typed date from none.
  const browserValidates = !isHydrated && view.incompleteDate !== undefined;

  /** With the first typing, and not as the scripts arrive, which may be between two taps on Send. */
  function makeOnceKey(): void {
    const hasOwnKey = Object.values(view.actions).some((url) => url.includes(`&${ONCE_PARAMETER}=`));
    if (!hasOwnKey && !onceKey) setOnceKey(randomKey());
  }

  function findErrors(form: HTMLFormElement): Map<string, string> {
    const broken = brokenRules([view.rules, ...moreRules].flat(), valueReader(form));
    for (const [name, input] of incompleteDates(form)) broken.set(name, view.incompleteDate ?? input.validationMessage);
    return broken;
  }

  function validate(event: SubmitEvent<HTMLFormElement>): void {
    if (event.nativeEvent.submitter?.hasAttribute('formnovalidate')) return;
    const form = event.currentTarget;
    const broken = findErrors(form);
    setErrors(Object.fromEntries(broken));
    if (broken.size === 0) return;
    event.preventDefault();
    const firstNamed = [...form.querySelectorAll<HTMLInputElement>('[name]')].find(({ name }) => broken.has(name));
    const firstInvalid = incompleteDates(form).get(firstNamed?.name ?? '') ?? firstNamed;
    firstInvalid?.closest('details')?.setAttribute('open', '');
    firstInvalid?.focus();
  }

  return (
    <form
      className="lum-form"
      method="post"
      encType={view.takesFiles ? 'multipart/form-data' : undefined}
      action={view.actions.commit ?? Object.values(view.actions)[0]}
      noValidate={!browserValidates}
      // After Back, a browser would fill in again what has since been saved.
      autoComplete={view.keeping && 'off'}
      onInput={makeOnceKey}
      onSubmit={validate}
    >
      {onceKey && <input type="hidden" name={ONCE_PARAMETER} value={onceKey} />}
      {Object.entries(view.hidden).map(([name, value]) => (
        <input key={name} type="hidden" name={name} value={value} />
      ))}
      <Errors value={errors}>
        <MoreRules value={moreRules}>
          <BrowserValidates value={browserValidates}>
            <Checks value={{ findErrors, showErrors: setErrors }}>{children}</Checks>
          </BrowserValidates>
        </MoreRules>
      </Errors>
    </form>
  );
}

export function FieldError({ name, id }: { name: string; id?: string }): ReactNode {
  const error = useFieldError(name);
  return (
    error && (
      <p id={id} className="lum-error">
        {error}
      </p>
    )
  );
}

export function ActionButton({ view }: { view: Extract<View, { kind: 'button' }> }): ReactNode {
  return (
    <button
      className={view.className}
      formAction={view.action}
      name={view.transition && 'lumTransition'}
      value={view.transition}
      formNoValidate={view.skipsValidation}
      onClick={(event) => {
        if (view.confirm && !confirm(view.confirm)) event.preventDefault();
      }}
    >
      {view.text}
    </button>
  );
}

/** Ticks every row of its list. */
export function SelectAll({ label }: { label: string }): ReactNode {
  function tickAll({ form, checked }: HTMLInputElement): void {
    for (const box of form?.querySelectorAll<HTMLInputElement>('[name=lumItemIds]') ?? []) box.checked = checked;
  }
  return <input type="checkbox" aria-label={label} onChange={({ target }) => tickAll(target)} />;
}
