'use client';

import { createContext, type FormEvent, type MouseEvent, type ReactNode, useState } from 'react';
import { useTranslate } from '@/components/ui/language';
import { Message } from '@/components/ui/message';
import { refreshAll } from './calls';
import { type PlacedRefusal, placeRefusal } from './place-refusal';
import { toast } from './toasts';

export class FormValues {
  constructor(private readonly data: FormData) {}

  all(name: string): string[] {
    return this.data.getAll(name).filter((value) => typeof value === 'string');
  }

  text(name: string): string {
    return this.all(name)[0] ?? '';
  }

  file(name: string): File {
    return this.data.get(name) as File;
  }

  orNull(name: string): string | null {
    return this.text(name).trim() || null;
  }

  isOn(name: string): boolean {
    return this.data.has(name);
  }

  /** What was typed with `separator` between the entries. */
  list(name: string, separator: RegExp = /[\s,]+/): string[] {
    return this.text(name)
      .split(separator)
      .map((entry) => entry.trim())
      .filter(Boolean);
  }
}

export const FieldErrors = createContext<NonNullable<PlacedRefusal['fields']>>({});

export interface FormProps {
  submit: (values: FormValues) => Promise<unknown>;
  label?: string;
  /** In place of the label, where the work may take a while. */
  busyLabel?: string;
  /** Without it, the form says that it has saved. */
  onDone?: () => void;
  isDanger?: boolean;
  /** Its work goes on after `submit`, as a job's does. */
  isBusy?: boolean;
  /** Beside the button. */
  more?: ReactNode;
  children?: ReactNode;
}

/** Quick work may be over between the two clicks of a double click. */
function ignoreSecondClick(event: MouseEvent): void {
  if (event.detail > 1) event.preventDefault();
}

/** A refusal keeps what was typed, and stands at its field where it names one. */
export function Form({ submit, label, busyLabel, onDone, isDanger, more, children, ...props }: FormProps): ReactNode {
  const t = useTranslate();
  const [state, setState] = useState<PlacedRefusal & { isBusy?: boolean }>({});
  const isBusy = state.isBusy || props.isBusy;

  async function send(event: FormEvent<HTMLFormElement>): Promise<void> {
    event.preventDefault();
    // React passes a dialog's events up to the form that opened it.
    event.stopPropagation();
    if (isBusy) return;
    const form = event.currentTarget;
    setState({ isBusy: true });
    try {
      await submit(new FormValues(new FormData(form)));
    } catch (error) {
      return setState(placeRefusal(form, error));
    }
    await refreshAll();
    setState({});
    if (onDone) return onDone();
    form.reset();
    toast({ text: t('Saved.') });
  }

  return (
    <form className="grid grid-cols-1 gap-4" onSubmit={(event) => void send(event)}>
      <FieldErrors value={state.fields ?? {}}>{children}</FieldErrors>
      {state.error && <Message isError>{t(state.error)}</Message>}
      <div className="studio-buttons">
        <button
          className={`lum-button ${isDanger ? 'lum-danger' : 'lum-primary'}`}
          aria-disabled={isBusy}
          onClick={ignoreSecondClick}
        >
          {(isBusy ? busyLabel : undefined) ?? label ?? t('Save')}
        </button>
        {more}
      </div>
    </form>
  );
}
