'use client';

import { useEffect } from 'react';
import { CANVAS_READY } from '@/lib/base/routing';

/** Tells the block editor around this page that React has taken it over, and so will not undo the editor's changes. */
export function CanvasReady(): null {
  useEffect(() => {
    document.documentElement.setAttribute(CANVAS_READY, '');
    window.frameElement?.dispatchEvent(new Event(CANVAS_READY));
  }, []);
  return null;
}
