import { createContext, use } from 'react';
import type { BlueprintField, Words } from '@/lib/definitions/blueprints';

/** What goes with a change of the blueprint. */
export interface EditNote {
  /** Tells what was taken away, with an offer to undo it. */
  undoable?: string;
  /** A move is refused where a condition would be lost. */
  isMove?: boolean;
  /** The name of what gets the focus. Whatever holds it is opened. */
  reveal?: string;
  /** The same, with nothing opened. */
  focus?: string;
  /** For screen readers. */
  announcement?: string;
}

export type Change<Value> = (value: Value, note?: EditNote) => void;

/** What all parts of a builder's screen share. */
export interface Editing {
  /** The language whose texts are being written. */
  locale: string;
  /** A text in that language, or else in another. */
  textOf: (words: Words | undefined) => string;
  labelOf: (field: Pick<BlueprintField, 'label'>) => string;
  /** The fields on the way to it are open. */
  openPath?: string;
  setOpenPath: (path?: string) => void;
}

export const EditingContext = createContext<Editing | undefined>(undefined);

export function useEditing(): Editing {
  const editing = use(EditingContext);
  if (!editing) throw new Error('Only a builder’s screen can hold its parts.');
  return editing;
}
