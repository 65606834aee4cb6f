import { useLayoutEffect } from 'react';
import { EDITING_COOKIE } from '@/lib/base/routing';

const MODES = ['browse', 'edit', 'admin'] as const;

export type Mode = (typeof MODES)[number];

const LAST_PAGE = 'portico:lastPage';

export function setEditing(isOn: boolean): void {
  document.cookie = `${EDITING_COOKIE}=1; Path=/; SameSite=Lax${isOn ? '' : '; Max-Age=0'}`;
}

export function goToAdmin(href = '/admin'): void {
  sessionStorage.setItem(LAST_PAGE, location.pathname + location.search);
  location.assign(href);
}

/** Back to the page that the admin was entered from. */
export function goToSite(isEditing: boolean): void {
  setEditing(isEditing);
  location.assign(sessionStorage.getItem(LAST_PAGE) ?? '/');
}

/** F2 goes to the next mode, and Shift+F2 to the one before. */
export function useModeKey(current: Mode, change: (mode: Mode) => void): void {
  // Before the paint, so that the key always moves on from the mode that shows.
  useLayoutEffect(() => {
    function onKey(event: KeyboardEvent): void {
      const hasModifier = event.ctrlKey || event.altKey || event.metaKey;
      if (event.key !== 'F2' || hasModifier) return;
      event.preventDefault();
      const step = event.shiftKey ? MODES.length - 1 : 1;
      const nextIndex = (MODES.indexOf(current) + step) % MODES.length;
      change(MODES[nextIndex] ?? current);
    }
    addEventListener('keydown', onKey);
    return () => removeEventListener('keydown', onKey);
  }, [current, change]);
}
