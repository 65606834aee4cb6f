import type { AutosaveOptions } from '@/lib/rendering/doui';

/** What a form in the panel tells the page beside it. */
export type PanelMessage =
  | { portico: 'ready'; needsAttention: boolean }
  | { portico: 'typed' | 'close' }
  | ({ portico: 'saved' } & NonNullable<AutosaveOptions['saved']>);

export function postToPage(message: PanelMessage): void {
  if (parent !== window) parent.postMessage(message, location.origin);
}

/** Sent to an input of the form when the page has changed its value. */
export const SET_EVENT = 'lum:set';

/** Sent to a rich text's input, with the names of the elements that an editor has dropped from a paste. */
export const DROPPED_EVENT = 'lum:dropped';

export function reportDropped(input: HTMLElement, names: string[]): void {
  input.dispatchEvent(new CustomEvent(DROPPED_EVENT, { detail: names }));
}
