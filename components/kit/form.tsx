'use client';

import { createContext, type FormEvent, type ReactNode, useRef, useState } from 'react';
import { ignoreSecondClick } from '@/components/ui/button';
import { useTranslate } from '@/components/ui/language';
import { Message } from '@/components/ui/message';
import { useLeavingWarning } from '@/components/ui/use-leaving-warning';
import type { Conflict } from '@/lib/base/platform';
import { conflictOf, refreshAll } from './calls';
import { type Collision, type CollisionWords, ConflictView } from './conflict-view';
import { describeCollision } from './describe-collision';
import { FormValues, holdSameValues } from './form-values';
import { type PlacedRefusal, placeRefusal } from './place-refusal';
import { clearOutcome, toast } from './toasts';
import { HasRevision, useOpenedForm } from './use-opened-form';

export type { FormValues };

export const FieldErrors = createContext<NonNullable<PlacedRefusal['fields']>>({});

export interface FormProps {
  submit: (values: FormValues) => Promise<unknown>;
  /** Of the thing that the form edits. `submit` then sends `values.changes(…)`. */
  revision?: string;
  /** For a collision that no control of the form is named after. */
  describe?: (collision: Collision) => CollisionWords | undefined;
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

interface State extends PlacedRefusal {
  isBusy?: boolean;
  stale?: { conflict: Conflict; form: HTMLFormElement };
}

/** A refusal keeps what was typed, and stands at its field where it names one. */
export function Form({ submit, label, busyLabel, onDone, isDanger, more, children, ...props }: FormProps): ReactNode {
  const t = useTranslate();
  const [state, setState] = useState<State>({});
  const formRef = useRef<HTMLFormElement>(null);
  const { opened, generation, reopen } = useOpenedForm(formRef, props.revision);
  const isBusy = state.isBusy || props.isBusy;
  const hasRevision = props.revision !== undefined;
  const { stale } = state;
  /** What is saved, while the screen is still being read again. */
  const justSaved = useRef<FormData>(undefined);

  function isUnsaved(): boolean {
    const saved = justSaved.current ?? opened.current.data;
    if (!hasRevision || !saved || !formRef.current) return false;
    return !holdSameValues(saved, new FormData(formRef.current));
  }
  useLeavingWarning(isUnsaved, t('Leave without saving your changes?'));

  async function send(form: HTMLFormElement, revision = opened.current.revision): Promise<void> {
    if (isBusy || !form.reportValidity()) return;
    const data = new FormData(form);
    setState({ isBusy: true });
    clearOutcome();
    try {
      await submit(new FormValues(data, opened.current.data, revision));
    } catch (error) {
      const conflict = conflictOf(error);
      return setState(conflict ? { stale: { conflict, form } } : placeRefusal(form, error));
    }
    justSaved.current = data;
    await refreshAll();
    justSaved.current = undefined;
    setState({});
    // What was typed during the save stays.
    if (hasRevision && holdSameValues(data, new FormData(form))) reopen();
    if (onDone) return onDone();
    if (!hasRevision) form.reset();
    toast({ text: t('Saved.') });
  }

  function onSubmit(event: FormEvent<HTMLFormElement>): void {
    event.preventDefault();
    // React passes a dialog's events up to the form that opened it.
    event.stopPropagation();
    void send(event.currentTarget);
  }

  return (
    <form ref={formRef} className="grid grid-cols-1 gap-4" onSubmit={onSubmit}>
      <HasRevision key={generation} value={hasRevision}>
        <FieldErrors value={state.fields ?? {}}>{children}</FieldErrors>
      </HasRevision>
      {state.error && <Message isError>{t(state.error)}</Message>}
      {stale && (
        <ConflictView
          conflict={stale.conflict}
          describe={(collision) => props.describe?.(collision) ?? describeCollision(stale.form, collision, t)}
          onSettle={(revision) => void send(stale.form, revision)}
        />
      )}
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
