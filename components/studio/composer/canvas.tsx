'use client';

import { type ReactNode, useEffect, useState } from 'react';
import { Preview } from '@/components/kit/preview';
import { useTranslate } from '@/components/ui/language';
import { HOLDER_MARK, TRIAL_PATH } from '@/lib/base/routing';
import type { Spot } from './arrange';
import { canvasStyles } from './canvas-styles';
import type { Composing, Placed } from './use-composing';

interface Props {
  composing: Composing;
  width: number;
  page?: Document;
  onShown: (page: Document) => void;
  dragged?: Placed;
  onDrag: (placed: Placed | undefined) => void;
}

const BOX = `[${HOLDER_MARK}] > .lum-interface`;

const idOf = (box?: Element | null): string | undefined => box?.id.replace('lum-', '');

function spotAt({ target, clientX, clientY }: DragEvent): Spot | undefined {
  const holder = (target as Element).closest(`[${HOLDER_MARK}]`);
  if (!holder) return undefined;
  const { display, flexDirection } = getComputedStyle(holder);
  const isRow = display.endsWith('flex') && flexDirection === 'row';
  const next = [...holder.querySelectorAll(BOX)].find((box) => {
    const { x, y, width, height } = box.getBoundingClientRect();
    return isRow ? clientX < x + width / 2 : clientY < y + height / 2;
  });
  return { holder: holder.getAttribute(HOLDER_MARK) ?? '', beforeId: idOf(next) };
}

/** The draft as the site renders it. The page holds no code of the composer: this frame's parent works on it. */
export function Canvas({ composing, width, page, onShown, dragged, onDrag }: Props): ReactNode {
  const t = useTranslate();
  const [spot, setSpot] = useState<Spot>();
  const css = canvasStyles(t, composing, dragged && spot);

  useEffect(() => {
    if (!page?.defaultView) return;
    const sheet = new page.defaultView.CSSStyleSheet();
    sheet.replaceSync(css);
    page.adoptedStyleSheets.splice(0, Infinity, sheet);
  }, [page, css]);

  useEffect(() => {
    const controller = new AbortController();
    const on = <Type extends keyof DocumentEventMap>(
      type: Type,
      listener: (event: DocumentEventMap[Type]) => void,
    ): void => page?.addEventListener(type, listener, { signal: controller.signal, capture: true });
    const boxOf = ({ target }: Event): HTMLElement | null => (target as Element).closest?.<HTMLElement>(BOX) ?? null;
    const movableAt = (event: Event): Placed | undefined =>
      composing.present.interfaceInstances.find(({ id }) => id === idOf(boxOf(event)));

    on('click', (event) => composing.select(idOf(boxOf(event))));
    // Not sooner, since the page may still be hydrating.
    on('pointerdown', (event) => {
      if (movableAt(event)) boxOf(event)?.setAttribute('draggable', 'true');
    });
    on('dragstart', (event) => {
      const placed = movableAt(event);
      if (placed) onDrag(placed);
      else event.preventDefault();
    });
    on('dragend', () => onDrag(undefined));
    for (const type of ['dragenter', 'dragover'] as const) {
      on(type, (event) => {
        const over = dragged && spotAt(event);
        if (over) event.preventDefault();
        if (over?.holder !== spot?.holder || over?.beforeId !== spot?.beforeId) setSpot(over);
      });
    }
    on('drop', (event) => {
      event.preventDefault();
      const over = spotAt(event);
      if (dragged && over && over.beforeId !== dragged.id) composing.put(dragged, over);
      composing.select(dragged?.id);
      onDrag(undefined);
    });
    return () => controller.abort();
  });

  return (
    <Preview src={`${TRIAL_PATH}/page/${composing.id}?v=${composing.saved.version}`} width={width} onShown={onShown} />
  );
}
