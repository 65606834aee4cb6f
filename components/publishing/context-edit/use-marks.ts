import { type RefObject, useEffect, useState } from 'react';
import { CONTENT_MARK, INTERFACE_MARK } from '@/lib/base/routing';
import type { ContextMenus } from '@/lib/rendering/doui';

// In pixels: a marker's width and height, its distance from its element, and from other markers and the page's edges.
const SIZE = 26;
const GAP = 4;
const MARGIN = 2;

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

/** Beside the element where there is room, and otherwise above it, so that it covers no text and no other marker. */
function placeMarker(rect: DOMRect, origin: DOMRect, others: Mark[]): Mark['at'] {
  const fitsBeside = rect.left > SIZE + GAP;
  const maxLeft = document.body.clientWidth - SIZE * 2;
  const elementTop = rect.top - origin.top;
  const position = {
    left: Math.max(MARGIN, Math.min(rect.left - SIZE - GAP, maxLeft)) - origin.left,
    top: Math.max(MARGIN, fitsBeside ? elementTop : elementTop - SIZE + MARGIN),
  };
  const overlaps = ({ at }: Mark): boolean =>
    Math.abs(at.left - position.left) < SIZE && Math.abs(at.top - position.top) < SIZE;
  const axis = fitsBeside ? 'top' : 'left';
  while (others.some(overlaps)) position[axis] += SIZE + MARGIN;
  return position;
}

function measure(layer: Element, menus: ContextMenus): Mark[] {
  const origin = layer.getBoundingClientRect();
  const marks: Mark[] = [];
  const interfaces = [...document.querySelectorAll('.lum-interface')];
  for (const element of document.querySelectorAll(`${selectorOf(INTERFACE_MARK)}, ${selectorOf(CONTENT_MARK)}`)) {
    const rect = element.getBoundingClientRect();
    if (rect.width <= 0) continue;
    for (const name of [INTERFACE_MARK, CONTENT_MARK]) {
      const id = element.getAttribute(name) ?? '';
      // An item's picture and its title are two links, and need one marker.
      const key = `${interfaces.findIndex((box) => box.contains(element))} ${id}`;
      if (!Object.hasOwn(menus, id) || marks.some((mark) => mark.key === key)) continue;
      const box = { left: rect.left - origin.left, top: rect.top - origin.top, width: rect.width, height: rect.height };
      const at = placeMarker(rect, origin, marks);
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
    let lastSignature = '';
    function update(): void {
      const measured = layer.current ? measure(layer.current, menus) : [];
      const signature = JSON.stringify(measured.map(({ key, box }) => [key, box]));
      if (signature !== lastSignature) setMarks(measured);
      lastSignature = signature;
    }
    const schedule = (): void => {
      cancelAnimationFrame(frame);
      frame = requestAnimationFrame(update);
    };
    const controller = new AbortController();
    for (const type of ['scroll', 'resize', 'transitionend', 'toggle']) {
      addEventListener(type, schedule, { capture: true, passive: true, signal: controller.signal });
    }
    document.addEventListener('load', schedule, { capture: true, signal: controller.signal });
    const resizeObserver = new ResizeObserver(schedule);
    const mutationObserver = new MutationObserver(schedule);
    resizeObserver.observe(document.body);
    mutationObserver.observe(document.body, { subtree: true, childList: true, characterData: true });
    return () => {
      controller.abort();
      resizeObserver.disconnect();
      mutationObserver.disconnect();
      cancelAnimationFrame(frame);
    };
  }, [layer, menus]);
  return marks;
}
