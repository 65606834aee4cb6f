'use client';

import { lazy, type ReactNode } from 'react';
import type { QuestionnaireControlView } from '@/lib/rendering/doui';

// A chunk of its own, which only a page that shows it loads.
const AnyPart = lazy(async () => ({ default: (await import('./any-part')).AnyPart }));

export function QuestionnaireControl(props: { view: QuestionnaireControlView; children: ReactNode }): ReactNode {
  return <AnyPart {...props} />;
}
