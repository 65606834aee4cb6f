import { type RefObject, useEffect, useState } from 'react';
import type { Uploads } from './use-uploads';

/**
 * Holds back the form around an element while uploads run, and then sends it. If one fails meanwhile the form stays,
 * so that nobody misses it. Returns whether the form is being held.
 */
export function useHeldSubmit(elementRef: RefObject<HTMLElement | null>, { entries, isBusy }: Uploads): boolean {
  const [held, setHeld] = useState<{ submitter: HTMLElement | null; awaited: number[] }>();
  useEffect(() => {
    const form = elementRef.current?.closest('form');
    if (!form || !isBusy) return;
    function hold(event: SubmitEvent): void {
      event.preventDefault();
      event.stopImmediatePropagation();
      const awaited = entries.filter(({ cancel }) => cancel).map(({ key }) => key);
      setHeld({ submitter: event.submitter, awaited });
    }
    form.addEventListener('submit', hold);
    return () => form.removeEventListener('submit', hold);
  }, [elementRef, entries, isBusy]);

  useEffect(() => {
    if (!held || isBusy) return;
    // After this render's other effects, which give the form the rules of the new files.
    const timer = setTimeout(() => {
      setHeld(undefined);
      const failed = entries.some(({ key, error }) => error && held.awaited.includes(key));
      if (failed) elementRef.current?.querySelector('.lum-failed')?.scrollIntoView({ block: 'center' });
      else elementRef.current?.closest('form')?.requestSubmit(held.submitter);
    });
    return () => clearTimeout(timer);
  }, [elementRef, entries, isBusy, held]);
  return held !== undefined;
}
