import { useEffect, useEffectEvent } from 'react';

interface Warning {
  isOn: () => boolean;
  question?: string;
}

/** They share their listeners, so that a screen with two changed forms asks once. */
const warnings = new Set<Warning>();
/** The person has answered our own question, so the browser need not ask again. */
let hasAgreed = false;

const activeWarnings = (): Warning[] => [...warnings].filter(({ isOn }) => isOn());

/** Asks if going there would lose something. For a change of screen that no link makes. */
export function mayLeaveFor(href: string): boolean {
  const isHere = new URL(href, location.href).href === location.href;
  const question = activeWarnings().find((warning) => warning.question)?.question;
  if (isHere || !question) return true;
  hasAgreed = confirm(question);
  return hasAgreed;
}

function onClick(event: MouseEvent): void {
  hasAgreed = false;
  const link =
    event.target instanceof Element && event.target.closest('a[href]:not([target], [download], [href^="#"])');
  const opensNewTab = event.ctrlKey || event.metaKey || event.shiftKey;
  if (link instanceof HTMLAnchorElement && !opensNewTab && !mayLeaveFor(link.href)) event.preventDefault();
}

/** Back and Forward between screens that load no page. */
function onNavigate(event: NavigateEvent): void {
  const isTraversal = event.navigationType === 'traverse' && event.cancelable;
  if (isTraversal && !mayLeaveFor(event.destination.url)) event.preventDefault();
}

function onUnload(event: Event): void {
  if (!hasAgreed && activeWarnings().length > 0) event.preventDefault();
}

function forgetAgreement(): void {
  hasAgreed = false;
}

/** Adding a listener that is there already does nothing. */
function listen(): void {
  addEventListener('beforeunload', onUnload);
  addEventListener('click', onClick, { capture: true });
  addEventListener('input', forgetAgreement, { capture: true });
  if ('navigation' in window) navigation.addEventListener('navigate', onNavigate);
}

/**
 * Has the browser ask before the page is left.
 * @param isOn is called at that moment
 * @param question for a change of screen that loads no page, of which the browser knows nothing
 */
export function useLeavingWarning(isOn: () => boolean, question?: string): void {
  const isOnNow = useEffectEvent(isOn);
  useEffect(() => {
    const warning = { isOn: () => isOnNow(), question };
    listen();
    warnings.add(warning);
    return () => {
      warnings.delete(warning);
    };
  }, [question]);
}
