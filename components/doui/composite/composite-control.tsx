'use client';

import { lazy, type ReactNode } from 'react';
import type { FieldGroupView, FieldListView } from '@/lib/rendering/doui';

// A chunk of its own, which only a page that shows it loads.
const MemberInput = lazy(async () => ({ default: (await import('./member-input')).MemberInput }));

export function CompositeControl({ view }: { view: FieldListView | FieldGroupView }): ReactNode {
  return <MemberInput view={view} />;
}
