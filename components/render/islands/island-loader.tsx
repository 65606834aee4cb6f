'use client';

import { useEffect } from 'react';
import { ISLAND_TAG } from '@/lib/base/routing';

/** Fetches the code that runs islands as soon as the document has one, whatever has put it there. */
export function IslandLoader(): null {
  useEffect(() => {
    function loadIfNeeded(): void {
      if (!document.querySelector(ISLAND_TAG)) return;
      observer.disconnect();
      void import('./island-element').then(({ defineIslandElement }) => defineIslandElement());
    }
    const observer = new MutationObserver(loadIfNeeded);
    observer.observe(document, { childList: true, subtree: true });
    loadIfNeeded();
    return () => observer.disconnect();
  }, []);
  return null;
}
