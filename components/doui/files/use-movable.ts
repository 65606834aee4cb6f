import { type ReactNode, type RefCallback, useState } from 'react';
import { createPortal } from 'react-dom';
import { useIsHydrated } from '@/components/ui/use-is-hydrated';

interface Movable {
  /** Render it anywhere that lasts. */
  portal?: ReactNode;
  /** The ref of the element that shows the content for now. */
  place?: RefCallback<HTMLElement>;
}

function createHolder(): { box: HTMLElement; place: RefCallback<HTMLElement> } | undefined {
  if (typeof document === 'undefined') return undefined;
  const box = document.createElement('div');
  box.style.display = 'contents';
  let focused: HTMLElement | null = null;
  function place(element: HTMLElement | null): () => void {
    element?.append(box);
    if (document.activeElement === document.body) focused?.focus({ preventScroll: true });
    return () => {
      focused = box.contains(document.activeElement) ? (document.activeElement as HTMLElement) : null;
    };
  }
  return { box, place };
}

/** Content that goes from one element to another, and keeps its inputs' values and the focus. */
export function useMovable(content: ReactNode): Movable {
  const [holder] = useState(createHolder);
  const isHydrated = useIsHydrated();
  if (!content || !holder || !isHydrated) return {};
  return { portal: createPortal(content, holder.box), place: holder.place };
}
