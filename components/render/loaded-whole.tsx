'use client';

import { useEffect, useState } from 'react';
import { useIsHydrated } from '@/components/ui/use-is-hydrated';
import { HANDLER_PREFIX } from '@/lib/base/routing';

/** On a page with scripts of its own: makes sure that the browser loaded it whole, and puts its event handlers back. */
export function LoadedWhole(): null {
  const [cameByNavigation] = useState(useIsHydrated());
  useEffect(() => {
    // If the address is the one that the document was loaded for, its scripts have run, and reloading would never end.
    const loadedUrl = performance.getEntriesByType('navigation')[0]?.name.split('#')[0];
    if (cameByNavigation && loadedUrl !== location.href.split('#')[0]) return location.reload();
    for (const element of document.querySelectorAll('*')) {
      const handlers = [...element.attributes].filter(({ name }) => name.startsWith(HANDLER_PREFIX));
      for (const { name, value } of handlers) {
        element.setAttribute(`on${name.slice(HANDLER_PREFIX.length)}`, value);
      }
    }
  }, [cameByNavigation]);
  return null;
}
