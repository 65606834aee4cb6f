import { useEffect } from 'react';

/**
 * Has the browser ask before the page is left.
 * @param question for links that change the screen without loading a page, of which the browser knows nothing
 */
export function useLeavingWarning(isOn: boolean, question?: string): void {
  useEffect(() => {
    if (!isOn) return;
    const listening = new AbortController();
    function ask(event: MouseEvent): void {
      const isLink = event.target instanceof Element && event.target.closest('a[href]:not([target])');
      if (!question || !isLink || event.ctrlKey || event.metaKey) return;
      if (confirm(question)) listening.abort();
      else event.preventDefault();
    }
    addEventListener('beforeunload', (event) => event.preventDefault(), { signal: listening.signal });
    addEventListener('click', ask, { capture: true, signal: listening.signal });
    return () => listening.abort();
  }, [isOn, question]);
}
