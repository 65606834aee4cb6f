'use client';

import { lazy, Suspense, type ReactNode } from 'react';
import type { PublisherTools } from '@/lib/render';

// Only a publisher's browser loads it.
const PublisherToolbar = lazy(async () => ({ default: (await import('./publisher-toolbar')).PublisherToolbar }));

export function LazyToolbar({ tools }: { tools: PublisherTools }): ReactNode {
  return (
    <Suspense>
      <PublisherToolbar tools={tools} />
    </Suspense>
  );
}
