'use client';

import { type ReactNode, useEffect, useRef } from 'react';
import { track } from '@/components/render/track';

/** Tells Analytics the name of each question that someone first enters. It never reads a value. */
export function FormProgress({ serviceInstanceId }: { serviceInstanceId: string }): ReactNode {
  const markerRef = useRef<HTMLSpanElement>(null);
  useEffect(() => {
    const form = markerRef.current?.closest('form');
    if (!form) return undefined;
    const reached = new Set<string>();
    function note(target: EventTarget | null): void {
      if (!(target instanceof Element) || !target.matches('input, select, textarea')) return;
      const question = target.closest('[data-question]')?.getAttribute('data-question') ?? target.getAttribute('name');
      if (!question || reached.has(question)) return;
      reached.add(question);
      track('formprogress', { 'lum_serviceinstance.id': serviceInstanceId, 'lum_form.question': question });
    }
    const listening = new AbortController();
    // Safari gives a check box no focus when it is clicked.
    for (const type of ['focusin', 'change']) {
      form.addEventListener(type, ({ target }) => note(target), { signal: listening.signal });
    }
    if (form.contains(document.activeElement)) note(document.activeElement);
    return () => listening.abort();
  }, [serviceInstanceId]);
  return <span ref={markerRef} hidden />;
}
