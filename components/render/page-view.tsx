'use client';

import { useEffect } from 'react';
import { track } from './track';

/** Tells the tracker what is shown now. An effect runs for no prefetch, and the tracker counts one address once. */
export function PageView({
  isCounted,
  query,
  results,
}: {
  isCounted: boolean;
  query?: string;
  results?: number;
}): null {
  useEffect(() => track(isCounted ? 'pageview' : 'leavepage'));
  useEffect(() => {
    if (query) track('search', { 'lum_search.query': query, 'lum_search.results': results });
  }, [query, results]);
  return null;
}
