import { createContext, use } from 'react';
import type { Canvas } from './canvas/canvas';
import type { EditorState, EditorStore } from './model/editor-store';

/** What the server has refused in a block. */
export interface Problem {
  id: string;
  path: string;
  message: string;
}

interface Editing {
  store: EditorStore;
  state: EditorState;
  /** Absent until the page has loaded. */
  canvas?: Canvas;
  problems: Problem[];
}

export const EditingContext = createContext<Editing | undefined>(undefined);

export function useEditing(): Editing {
  const editing = use(EditingContext);
  if (!editing) throw new Error('This belongs inside the block editor.');
  return editing;
}
