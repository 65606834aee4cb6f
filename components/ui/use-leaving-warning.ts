import { useEffect } from 'react';

/** Has the browser ask before the page is left. */
export function useLeavingWarning(isOn: boolean): void {
  useEffect(() => {
    const warn = (event: Event): void => event.preventDefault();
    if (isOn) addEventListener('beforeunload', warn);
    return () => removeEventListener('beforeunload', warn);
  }, [isOn]);
}
