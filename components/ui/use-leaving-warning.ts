import { useEffect } from 'react';

/**
 * Has the browser ask before the page is left.
 * @param question for links that change the screen without loading a page, of which the browser knows nothing
 */
export function useLeavingWarning(isOn: boolean, question?: string): void {
  useEffect(() => {
    if (!isOn) return;
    const controller = new AbortController();
    function ask(event: MouseEvent): void {
      const isLink = event.target instanceof Element && event.target.closest('a[href]:not([target])');
      const opensNewTab = event.ctrlKey || event.metaKey;
      if (!question || !isLink || opensNewTab) return;
      if (confirm(question)) controller.abort();
      else event.preventDefault();
    }
    addEventListener('beforeunload', (event) => event.preventDefault(), { signal: controller.signal });
    addEventListener('click', ask, { capture: true, signal: controller.signal });
    return () => controller.abort();
  }, [isOn, question]);
}
