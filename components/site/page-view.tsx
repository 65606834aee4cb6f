'use client';

import { useEffect } from 'react';

/** Tells the tracker what is shown now. An effect runs for no prefetch, and the tracker counts one address once. */
export function PageView({ isCounted }: { isCounted: boolean }): null {
  useEffect(() => {
    const { lum_track: track } = window as { lum_track?: (...call: string[]) => void };
    track?.('event', `lumis.portal.monitor.ev.${isCounted ? 'pageview' : 'leavepage'}`);
  });
  return null;
}
