import { type DragEvent, type HTMLAttributes, useState } from 'react';

interface Drag {
  from: number;
  to: number;
}

interface Dragging {
  handleOf: (index: number) => HTMLAttributes<HTMLElement>;
  rowOf: (index: number) => HTMLAttributes<HTMLElement> & { 'data-drop'?: 'before' | 'after' };
}

/** Reorders the rows of one list with a mouse. Their buttons do the same. */
export function useDragging(onMove: (from: number, to: number) => void): Dragging {
  const [drag, setDrag] = useState<Drag>();

  function start(event: DragEvent<HTMLElement>, index: number): void {
    // Not as text, which an input below the pointer would take.
    event.dataTransfer.setData('application/x-portico-field', String(index));
    event.dataTransfer.effectAllowed = 'move';
    event.dataTransfer.setDragImage(event.currentTarget.parentElement ?? event.currentTarget, 12, 20);
    setDrag({ from: index, to: index });
  }

  function rowOf(index: number): ReturnType<Dragging['rowOf']> {
    if (!drag) return {};
    const { from, to } = drag;
    const side = from < index ? 'after' : 'before';
    return {
      'data-drop': to === index && from !== index ? side : undefined,
      onDragOver(event) {
        event.preventDefault();
        if (to !== index) setDrag({ from, to: index });
      },
      onDrop(event) {
        event.preventDefault();
        setDrag(undefined);
        if (from !== index) onMove(from, index);
      },
    };
  }

  return {
    handleOf: (index) => ({
      draggable: true,
      onDragStart: (event) => start(event, index),
      onDragEnd: () => setDrag(undefined),
    }),
    rowOf,
  };
}
