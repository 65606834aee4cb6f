'use client';

import { ArrowDown, ArrowUp } from 'lucide-react';
import type { KeyboardEvent, ReactNode } from 'react';
import { useTranslate } from '@/components/ui/language';
import type { Direction } from './model/lists';

interface Props {
  /** What people call the thing that is moved. */
  label: string;
  path: string;
  canMove: (direction: Direction) => boolean;
  /** With the name of the button, which must keep the focus. */
  onMove: (direction: Direction, focus: string) => void;
}

/** Alt with an arrow key does what the buttons do. */
export function directionOf(event: KeyboardEvent): Direction | undefined {
  if (!event.altKey || !['ArrowUp', 'ArrowDown'].includes(event.key)) return undefined;
  event.preventDefault();
  return event.key === 'ArrowUp' ? -1 : 1;
}

/** At an end they are not `disabled`, which would drop the focus. */
export function MoveButtons({ label, path, canMove, onMove }: Props): ReactNode {
  const t = useTranslate();
  const buttons = [
    { direction: -1, name: `${path}.up`, text: t('Move {0} up', label), icon: <ArrowUp size={16} aria-hidden /> },
    { direction: 1, name: `${path}.down`, text: t('Move {0} down', label), icon: <ArrowDown size={16} aria-hidden /> },
  ] as const;
  return buttons.map(({ direction, name, text, icon }) => (
    <button
      key={name}
      type="button"
      data-name={name}
      aria-label={text}
      title={text}
      aria-disabled={!canMove(direction)}
      className="studio-icon-button builder-move"
      onClick={() => canMove(direction) && onMove(direction, name)}
    >
      {icon}
    </button>
  ));
}
