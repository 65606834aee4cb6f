import type { ComponentProps } from 'react';
import type { Placed } from './use-composing';

export type OnDrag = (placed: Placed | undefined) => void;

/** The props of what can be dragged from the panel on to the page. */
export function draggable(onDrag: OnDrag, placed: () => Placed): ComponentProps<'li'> {
  return {
    draggable: true,
    onDragStart({ dataTransfer }) {
      // Without data, some browsers begin no drag.
      dataTransfer.setData('application/x-portico-interface', '1');
      onDrag(placed());
    },
    onDragEnd: () => onDrag(undefined),
  };
}
