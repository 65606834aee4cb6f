'use client';

import { X } from 'lucide-react';
import { type Dispatch, type ReactNode, type SetStateAction, useEffect, useState } from 'react';
import { useTranslate } from '@/components/ui/language';
import type { Message } from '@/lib/base/language';
import { isDeclined, reasonOf, refreshAll } from './calls';

const SHOWN_MS = 10_000;

interface Toast {
  text: string | Message;
  isError?: boolean;
  undo?: () => Promise<unknown>;
}

const listeners = new Set<Dispatch<SetStateAction<Toast | undefined>>>();

export function toast(shown: Toast): void {
  for (const listener of listeners) listener(shown);
}

/** As a save begins, so that an earlier "Saved." is not taken for its outcome. An offer to undo stays. */
export function clearOutcome(): void {
  for (const listener of listeners) listener((shown) => (shown?.undo ? shown : undefined));
}

export function toastFailure(error: unknown): void {
  toast({ text: reasonOf(error), isError: !isDeclined(error) });
}

/** Awaits a button's write in the background, shows a toast with its outcome, and then reloads the screen's data. */
export function runAction(work: Promise<unknown>, text?: string, undo?: Toast['undo']): void {
  async function report(): Promise<void> {
    try {
      await work;
      if (text) toast({ text, undo });
    } catch (error) {
      toastFailure(error);
    }
    await refreshAll();
  }
  void report();
}

export function Toasts(): ReactNode {
  const t = useTranslate();
  const [shown, setShown] = useState<Toast>();
  const [isPaused, setPaused] = useState(false);
  useEffect(() => {
    listeners.add(setShown);
    return () => {
      listeners.delete(setShown);
    };
  }, []);
  useEffect(() => {
    if (!shown || shown.isError || isPaused) return;
    // A newer one may have come, and not yet be rendered.
    const timer = setTimeout(() => setShown((current) => (current === shown ? undefined : current)), SHOWN_MS);
    return () => clearTimeout(timer);
  }, [shown, isPaused]);

  const close = (): void => {
    setShown(undefined);
    setPaused(false);
  };
  const undo = shown?.undo;
  return (
    <div role="status" className="studio-toasts">
      {shown && (
        <div
          data-error={shown.isError ? true : undefined}
          onPointerEnter={() => setPaused(true)}
          onPointerLeave={() => setPaused(false)}
          onFocus={() => setPaused(true)}
          onBlur={() => setPaused(false)}
        >
          <span>{t(shown.text)}</span>
          {undo && (
            <button
              className="font-semibold underline"
              onClick={() => {
                close();
                runAction(undo(), t('Undone.'));
              }}
            >
              {t('Undo')}
            </button>
          )}
          <button aria-label={t('Close')} onClick={close}>
            <X size={16} />
          </button>
        </div>
      )}
    </div>
  );
}
