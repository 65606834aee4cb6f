import { lazy, type ReactNode, Suspense } from 'react';
import { useIsHydrated } from '@/components/ui/use-is-hydrated';
import type { ToolbarProps } from './publisher-toolbar';

// Only a publisher's browser loads it.
const PublisherToolbar = lazy(async () => ({ default: (await import('./publisher-toolbar')).PublisherToolbar }));

/** The server leaves the toolbar out, or it would show before its buttons and its key work. */
export function LazyToolbar(props: ToolbarProps): ReactNode {
  return <Suspense>{useIsHydrated() && <PublisherToolbar {...props} />}</Suspense>;
}
