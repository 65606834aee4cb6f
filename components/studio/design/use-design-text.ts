import { useState } from 'react';
import { call, callAsUndo, conflictOf, type Output, refreshAll } from '@/components/kit/calls';
import type { Conflict } from '@/lib/base/platform';

type File = Output<'getDesign'>;

/** A text, and the version that it was typed on. */
type Edit = NonNullable<File['unsaved']>;

interface DesignText extends Edit {
  isChanged: boolean;
  conflict?: Conflict;
  setText: (text: string) => void;
  /** Returns what takes it back. */
  replace: (text: string) => () => void;
  /** False if it met a conflict. */
  save: (revision?: string) => Promise<boolean>;
  /** Makes the original live. What is unsaved stays in the editor. Returns what takes it back. */
  revert: () => Promise<() => Promise<void>>;
}

/** Until the person types, the editor shows the live text, whoever saved it. */
export function useDesignText(file: File): DesignText {
  const { folderId, path } = file;
  const [edit, setEdit] = useState(file.unsaved);
  const [conflict, setConflict] = useState<Conflict>();
  const shown = edit ?? { text: file.text, version: file.version, revision: file.revision };
  const isChanged = shown.text !== file.text;

  function setText(text: string): void {
    setEdit(text === file.text ? null : { ...shown, text });
  }

  function replace(text: string): () => void {
    setText(text);
    setConflict(undefined);
    return () => setEdit(edit);
  }

  async function save(revision = shown.revision): Promise<boolean> {
    setConflict(undefined);
    try {
      const saved = await call('saveDesign', { folderId, path, text: shown.text, revision });
      await refreshAll();
      setEdit((latest) => {
        if (!latest || latest.text === shown.text) return null;
        // Typing went on during the save. It is based on the saved text unless other lines were merged into that.
        return saved.text === shown.text ? { ...saved, text: latest.text } : latest;
      });
      return true;
    } catch (error) {
      if (!conflictOf(error)) throw error;
      setConflict(conflictOf(error));
      return false;
    }
  }

  async function revert(): Promise<() => Promise<void>> {
    const saved = await call('saveDesign', { folderId, path, text: null, revision: file.revision });
    setEdit((latest) => latest && { ...saved, text: latest.text });
    return async () => {
      await callAsUndo('saveDesign', { folderId, path, text: file.text, revision: saved.revision });
      // What was unsaved is again based on the text that it was typed on.
      if (edit) setEdit((latest) => latest && { ...edit, text: latest.text });
    };
  }

  return { ...shown, isChanged, conflict, setText, replace, save, revert };
}
