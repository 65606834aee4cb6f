import type { Editor } from '@tiptap/core';
import { useEditorState } from '@tiptap/react';
import type { ReactNode } from 'react';
import { useTranslate } from '@/components/ui/language';

/** Shown while an image is selected. */
export function ImageText({ editor }: { editor: Editor }): ReactNode {
  const t = useTranslate();
  const alt = useEditorState({
    editor,
    selector: () => (editor.isActive('image') ? String(editor.getAttributes('image').alt ?? '') : undefined),
  });
  if (alt === undefined) return null;
  function describe(text: string): void {
    const { from } = editor.state.selection;
    editor.chain().updateAttributes('image', { alt: text }).setNodeSelection(from).run();
  }
  return (
    <label className="lum-image-text">
      {t('Alternative text')}
      <input key={editor.state.selection.from} defaultValue={alt} onChange={({ target }) => describe(target.value)} />
    </label>
  );
}
