'use client';

import { lazy, type ReactNode } from 'react';
import type { FocalPointView, PickerView, UploadView } from '@/lib/rendering/doui';

// Each is a chunk of its own, which only a page that shows it loads.
const Upload = lazy(async () => ({ default: (await import('./upload')).Upload }));
const Picker = lazy(async () => ({ default: (await import('./picker')).Picker }));
const FocalPoint = lazy(async () => ({ default: (await import('./focal-point')).FocalPoint }));

export function FileControl({ view }: { view: UploadView | PickerView | FocalPointView }): ReactNode {
  if (view.kind === 'upload') return <Upload view={view} />;
  if (view.kind === 'picker') return <Picker view={view} />;
  return <FocalPoint view={view} />;
}
