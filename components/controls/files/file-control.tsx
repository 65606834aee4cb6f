'use client';

import { lazy, type ReactNode } from 'react';
import type { FocalPointView, PickerView, UploadView } from '@/lib/doui';

// Each is a chunk of its own, which only a page that shows it loads.
const Upload = lazy(async () => ({ default: (await import('./upload')).Upload }));
const Picker = lazy(async () => ({ default: (await import('./picker')).Picker }));
const FocalPoint = lazy(async () => ({ default: (await import('./focal-point')).FocalPoint }));

export function FileControl({ view }: { view: UploadView | PickerView | FocalPointView }): ReactNode {
  return view.kind === 'upload' ? (
    <Upload view={view} />
  ) : view.kind === 'picker' ? (
    <Picker view={view} />
  ) : (
    <FocalPoint view={view} />
  );
}
