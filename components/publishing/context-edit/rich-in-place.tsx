import type { Editor } from '@tiptap/core';
import { type ReactNode, useEffect, useState } from 'react';
import { createEditor } from '../editing/rich-text/create-editor';
import { isEditable } from '../editing/rich-text/markup';
import { Toolbar } from '../editing/rich-text/toolbar';
import { BAR_CLEARANCE, findFormField, type InPlaceProps, replaceWithCopy } from './stand-in';

const CLEARANCE = { top: 8, right: 8, left: 8, bottom: BAR_CLEARANCE };

interface Props extends InPlaceProps {
  /** Gives what was typed since the click. */
  takeKeys: () => string;
}

/** It waits for the form, because the page's own markup has its links and images already resolved. */
export function RichInPlace({ clicked, form, onNeedsForm, takeKeys }: Props): ReactNode {
  const [editor, setEditor] = useState<Editor>();
  useEffect(() => {
    if (!form) return;
    const field = findFormField(clicked, form);
    if (!field || !isEditable(field.value)) return onNeedsForm();
    const [host, restore] = replaceWithCopy(clicked.element);
    const created = createEditor(host, field.value, field.label, field.setValue, field.noteDropped);
    const { view } = created;
    const caret = view.posAtCoords({ left: clicked.x, top: clicked.y })?.pos ?? 'end';
    created.commands.focus(caret, { scrollIntoView: false });
    view.setProps({ scrollThreshold: CLEARANCE, scrollMargin: CLEARANCE });
    // The command moves the focus only with the next frame.
    view.focus();
    const earlyKeys = takeKeys();
    const transaction = view.state.tr;
    if (earlyKeys) transaction.insertText(earlyKeys);
    view.dispatch(transaction.scrollIntoView());
    queueMicrotask(() => setEditor(created));
    return () => {
      created.destroy();
      restore();
    };
  }, [clicked, form, onNeedsForm, takeKeys]);
  return editor && !editor.isDestroyed && <Toolbar editor={editor} />;
}
