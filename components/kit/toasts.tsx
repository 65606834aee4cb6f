'use client';

import { X } from 'lucide-react';
import { useEffect, useState, type ReactNode } from 'react';
import { useTranslate } from '@/components/ui/language';
import type { Message } from '@/lib/base/language';
import { reasonOf, refreshAll } from './calls';

const SHOWN_MS = 10_000;

interface Toast {
  text: string | Message;
  isError?: boolean;
  undo?: () => Promise<unknown>;
}

const listeners = new Set<(toast: Toast) => void>();

export function toast(shown: Toast): void {
  for (const listener of listeners) listener(shown);
}

export function toastFailure(error: unknown): void {
  toast({ text: reasonOf(error), isError: true });
}

/** For a write that a button makes: says how it went, and reads the screen again. */
export function act(work: Promise<unknown>, text?: string, undo?: Toast['undo']): void {
  void work.then(() => text && toast({ text, undo }), toastFailure).then(refreshAll);
}

export function Toasts(): ReactNode {
  const t = useTranslate();
  const [shown, setShown] = useState<Toast>();
  const [isHeld, setHeld] = useState(false);
  useEffect(() => {
    listeners.add(setShown);
    return () => void listeners.delete(setShown);
  }, []);
  useEffect(() => {
    if (!shown || shown.isError || isHeld) return;
    // A newer one may have come, and not yet be rendered.
    const timer = setTimeout(() => setShown((now) => (now === shown ? undefined : now)), SHOWN_MS);
    return () => clearTimeout(timer);
  }, [shown, isHeld]);

  const close = (): void => {
    setShown(undefined);
    setHeld(false);
  };
  const undo = shown?.undo;
  return (
    <div role="status" className="studio-toasts">
      {shown && (
        <div
          data-error={shown.isError}
          onPointerEnter={() => setHeld(true)}
          onPointerLeave={() => setHeld(false)}
          onFocus={() => setHeld(true)}
          onBlur={() => setHeld(false)}
        >
          <span>{t(shown.text)}</span>
          {undo && (
            <button
              className="font-semibold underline"
              onClick={() => {
                close();
                act(undo(), t('Undone.'));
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
