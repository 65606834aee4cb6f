import { useEffect, useEffectEvent, useRef } from 'react';
import { randomKey } from '@/lib/base/routing';

type State = Record<string, unknown> | null;

/**
 * Gives each turn of a step an entry in the browser's history, or its Back would leave the page with all that was typed.
 * @returns what records a turn
 */
export function useStepHistory(onReturn: (step: number) => void): (from: number, to: number) => void {
  // Entries from before a reload are not this form's, which is empty again.
  const key = useRef<string>(undefined);
  const onPop = useEffectEvent(({ state }: PopStateEvent) => {
    const step = key.current && (state as State)?.[key.current];
    if (typeof step === 'number') onReturn(step);
  });
  useEffect(() => {
    const listening = new AbortController();
    window.addEventListener('popstate', (event) => onPop(event), { signal: listening.signal });
    return () => listening.abort();
  }, []);

  return (from, to) => {
    key.current ??= `step-${randomKey()}`;
    const state = history.state as State;
    history.replaceState({ ...state, [key.current]: from }, '');
    history.pushState({ ...state, [key.current]: to }, '');
  };
}
