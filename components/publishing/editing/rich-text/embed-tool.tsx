import type { Editor } from '@tiptap/core';
import { useEditorState } from '@tiptap/react';
import { SquarePlay } from 'lucide-react';
import { type ReactNode, useEffect } from 'react';
import { useTranslate } from '@/components/ui/language';
import { PLACED_BLOCK } from './placed-block';
import { Tool } from './toolbar';

const isEmbedSelected = (editor: Editor): boolean => editor.isActive(PLACED_BLOCK, { block: 'embed' });

/** A double click on an embed does what the button does. */
export function EmbedTool({ editor, onOpen }: { editor: Editor; onOpen: () => void }): ReactNode {
  const t = useTranslate();
  const isSelected = useEditorState({ editor, selector: () => isEmbedSelected(editor) });
  useEffect(() => {
    if (editor.isDestroyed) return;
    const { dom } = editor.view;
    function openSelected(): void {
      if (isEmbedSelected(editor)) onOpen();
    }
    dom.addEventListener('dblclick', openSelected);
    return () => dom.removeEventListener('dblclick', openSelected);
  }, [editor, onOpen]);
  const label = isSelected ? t('Change the video or map') : t('Insert a video or map');
  return <Tool icon={SquarePlay} label={label} isOn={isSelected || undefined} onClick={onOpen} />;
}
