import type { ComponentProps, ReactNode } from 'react';
import { useIsHydrated } from '@/components/ui/use-is-hydrated';

/** React resets a text area as it hydrates it, and so would drop what was typed while the scripts loaded. */
export function TextArea({ defaultValue, ...area }: ComponentProps<'textarea'> & { id: string }): ReactNode {
  const isHydrating = !useIsHydrated() && typeof document !== 'undefined';
  const shown = isHydrating ? document.getElementById(area.id) : undefined;
  return <textarea {...area} defaultValue={shown ? (shown as HTMLTextAreaElement).value : defaultValue} />;
}
