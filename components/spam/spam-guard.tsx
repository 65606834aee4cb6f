'use client';

import { type ReactNode, useEffect, useRef, useState } from 'react';
import { PROOF_PARAMETER, TICKET_PARAMETER, TRAP_PARAMETER } from '@/lib/base/routing';
import type { GuardView } from '@/lib/rendering/doui';
import { guardForm } from './guard-form';

/** The trap is not displayed at all, so screen readers, the keyboard and autofill pass it by. */
export function SpamGuard({ view: { ticketUrl, sendingText } }: { view: GuardView }): ReactNode {
  const trapRef = useRef<HTMLInputElement>(null);
  const [isHeld, setIsHeld] = useState(false);
  useEffect(() => {
    const form = trapRef.current?.form;
    return form ? guardForm(form, ticketUrl, setIsHeld) : undefined;
  }, [ticketUrl]);
  return (
    <>
      <div hidden style={{ display: 'none' }}>
        <input ref={trapRef} type="text" name={TRAP_PARAMETER} tabIndex={-1} autoComplete="off" />
        <input type="hidden" name={TICKET_PARAMETER} />
        <input type="hidden" name={PROOF_PARAMETER} />
      </div>
      {isHeld && <p role="status">{sendingText}</p>}
    </>
  );
}
