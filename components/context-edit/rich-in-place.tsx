import type { Editor } from '@tiptap/core';
import { useEffect, useState, type ReactNode } from 'react';
import { createEditor } from '@/components/editing/rich-text/create-editor';
import { isEditable } from '@/components/editing/rich-text/markup';
import { Toolbar } from '@/components/editing/rich-text/toolbar';
import { fieldFor, standIn, type InPlaceProps } from './stand-in';

/** It waits for the form, because the page's own markup has its links and images already resolved. */
export function RichInPlace({ clicked, form, onNeedsForm }: InPlaceProps): ReactNode {
  const [editor, setEditor] = useState<Editor>();
  useEffect(() => {
    if (!form) return;
    const field = fieldFor(clicked, form);
    if (!field || !isEditable(field.value)) return onNeedsForm();
    const [host, undo] = standIn(clicked.element);
    const created = createEditor(host, field.value, field.label, field.fill);
    created.commands.focus(created.view.posAtCoords({ left: clicked.x, top: clicked.y })?.pos ?? 'end', {
      scrollIntoView: false,
    });
    queueMicrotask(() => setEditor(created));
    return () => (created.destroy(), undo());
  }, [clicked, form, onNeedsForm]);
  return editor && !editor.isDestroyed && <Toolbar editor={editor} />;
}
