import { useEffect, useState, type RefObject } from 'react';
import type { ContextMenus } from '@/lib/rendering/doui';
import { CONTENT_MARK, INTERFACE_MARK } from '@/lib/base/routing';

const SIZE = 26;

export const selectorOf = (mark: string): string => `[${CSS.escape(mark)}]`;

export interface Mark {
  key: string;
  id: string;
  isContent: boolean;
  element: Element;
  /** Of the element and of its marker, within the layer. */
  box: { left: number; top: number; width: number; height: number };
  at: { left: number; top: number };
}

function measure(layer: Element, menus: ContextMenus): Mark[] {
  const origin = layer.getBoundingClientRect();
  const marks: Mark[] = [];
  const boxes = [...document.querySelectorAll('.lum-interface')];
  for (const element of document.querySelectorAll(`${selectorOf(INTERFACE_MARK)}, ${selectorOf(CONTENT_MARK)}`)) {
    const rect = element.getBoundingClientRect();
    for (const name of rect.width > 0 ? [INTERFACE_MARK, CONTENT_MARK] : []) {
      const id = element.getAttribute(name) ?? '';
      // An item's picture and its title are two links, and need one marker.
      const key = `${boxes.findIndex((box) => box.contains(element))} ${id}`;
      if (!Object.hasOwn(menus, id) || marks.some((mark) => mark.key === key)) continue;
      const box = { left: rect.left - origin.left, top: rect.top - origin.top, width: rect.width, height: rect.height };
      const left = Math.max(2, Math.min(rect.left - SIZE - 4, document.body.clientWidth - SIZE * 2)) - origin.left;
      // Beside the element where there is room, and otherwise above it, so that it covers no text.
      const at = { left, top: Math.max(2, rect.left > SIZE + 4 ? box.top : box.top - SIZE + 2) };
      const isTaken = (): boolean =>
        marks.some((mark) => Math.abs(mark.at.left - at.left) < SIZE && Math.abs(mark.at.top - at.top) < SIZE);
      while (isTaken()) at[rect.left > SIZE + 4 ? 'top' : 'left'] += SIZE + 2;
      marks.push({ key, id, isContent: name === CONTENT_MARK, element, box, at });
    }
  }
  return marks;
}

/** The marked elements that have a menu, measured again whenever they may have moved. */
export function useMarks(layer: RefObject<HTMLElement | null>, menus: ContextMenus): Mark[] {
  const [marks, setMarks] = useState<Mark[]>([]);
  useEffect(() => {
    let frame = 0;
    let last = '';
    function update(): void {
      const measured = layer.current ? measure(layer.current, menus) : [];
      const signature = JSON.stringify(measured.map(({ key, box }) => [key, box]));
      if (signature !== last) setMarks(measured);
      last = signature;
    }
    const schedule = (): void => {
      cancelAnimationFrame(frame);
      frame = requestAnimationFrame(update);
    };
    const stop = new AbortController();
    for (const type of ['scroll', 'resize', 'transitionend', 'toggle'])
      addEventListener(type, schedule, { capture: true, passive: true, signal: stop.signal });
    document.addEventListener('load', schedule, { capture: true, signal: stop.signal });
    const sizes = new ResizeObserver(schedule);
    const changes = new MutationObserver(schedule);
    sizes.observe(document.body);
    changes.observe(document.body, { subtree: true, childList: true, characterData: true });
    return () => {
      stop.abort();
      sizes.disconnect();
      changes.disconnect();
      cancelAnimationFrame(frame);
    };
  }, [layer, menus]);
  return marks;
}
