import { createElement, type ReactNode } from 'react';
import { ISLAND_TAG, PART_MARK, PART_TAG, SLOT_TAG, SPARE_TAG } from '@/lib/base/routing';

/**
 * The elements that the server gave an island as props. They are moved and never rendered again, so that a form or another
 * island among them keeps working.
 */
export class Slots {
  private readonly parts: Element[];

  constructor(private readonly island: Element) {
    this.parts = [...island.querySelectorAll(PART_TAG)].filter((part) => part.closest(ISLAND_TAG) === island);
    island.querySelector(`:scope > ${SPARE_TAG}`)?.remove();
  }

  /** For `JSON.parse`: puts a slot in the place of each part among the props. */
  readonly revive = (_key: string, value: unknown): unknown => {
    if (typeof value !== 'object' || !value || !(PART_MARK in value)) return value;
    const number = String(value[PART_MARK]);
    return createElement(Slot, { key: number, fill: (slot: Element | null) => this.fill(slot, number) });
  };

  private fill(slot: Element | null, number: string): void {
    if (!slot || slot.hasChildNodes()) return;
    const parts = this.parts.filter((part) => part.getAttribute(PART_MARK) === number);
    // An island may show the same one twice.
    const free = parts.find((part) => !this.island.contains(part)) ?? parts[0]?.cloneNode(true);
    if (free) slot.append(free);
  }
}

/** With HTML of its own, however empty, React leaves alone what is in it. */
function Slot({ fill }: { fill: (slot: Element | null) => void }): ReactNode {
  return createElement(SLOT_TAG, {
    ref: fill,
    style: { display: 'contents' },
    suppressHydrationWarning: true,
    dangerouslySetInnerHTML: { __html: '' },
  });
}
