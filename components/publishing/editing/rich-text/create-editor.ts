import { Editor } from '@tiptap/core';
import { cleanPaste } from './clean-paste';
import { droppedElements } from './dropped-markup';
import { tidyOutput } from './markup';
import { pasteEmbed, withFramesAsEmbeds } from './paste-embeds';
import { EXTENSIONS } from './schema';

/** Makes an element the editor. `onChange` is not called until the person changes something, so an untouched text stays exact. */
export function createEditor(
  mount: HTMLElement,
  html: string,
  label: string,
  onChange: (html: string) => void,
  onDropped: (names: string[]) => void,
): Editor {
  function cleanAndReport(original: string): string {
    const pasted = withFramesAsEmbeds(original);
    const cleaned = cleanPaste(pasted);
    onDropped(droppedElements(pasted, cleaned));
    return cleaned;
  }
  const created: Editor = new Editor({
    element: { mount },
    extensions: EXTENSIONS,
    content: html,
    editorProps: {
      attributes: { role: 'textbox', 'aria-multiline': 'true', 'aria-label': label },
      transformPastedHTML: cleanAndReport,
      handlePaste: (_view, event) => pasteEmbed(created, event.clipboardData?.getData('text/plain') ?? ''),
    },
    onUpdate: ({ editor }) => onChange(tidyOutput(editor.getHTML())),
  });
  return created;
}
