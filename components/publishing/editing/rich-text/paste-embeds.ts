import type { Editor } from '@tiptap/core';
import { embedOfFrame, placeholderJson } from '@/lib/definitions/rules';
import { parseBody } from './markup';
import { insertEmbed } from './placed-block';

/** Each frame with a video or a map as a placeholder. */
export function withFramesAsEmbeds(html: string): string {
  if (!/<iframe/i.test(html)) return html;
  const body = parseBody(html);
  for (const frame of body.querySelectorAll('iframe')) {
    const fields = embedOfFrame(frame.getAttribute('src') ?? '', frame.title);
    if (!fields) continue;
    const placeholder = body.ownerDocument.createElement('div');
    placeholder.dataset.block = 'embed';
    placeholder.dataset.fields = placeholderJson(fields);
    const paragraph = frame.closest('p');
    if (paragraph) paragraph.after(placeholder);
    else frame.after(placeholder);
    frame.remove();
  }
  return body.innerHTML;
}

/** Takes a frame's code anywhere, and an address on an empty line. Inside a sentence an address is a link. */
export function pasteEmbed(editor: Editor, pasted: string): boolean {
  const text = pasted.trim();
  const { empty, $from } = editor.state.selection;
  if ($from.parent.type.spec.code) return false;
  const isOnEmptyLine = empty && $from.parent.content.size === 0;
  const body = text.startsWith('<') ? parseBody(text) : undefined;
  const [frame, ...otherFrames] = body?.querySelectorAll('iframe') ?? [];
  if (frame ? otherFrames.length > 0 : !isOnEmptyLine) return false;
  const fields = frame ? embedOfFrame(frame.getAttribute('src') ?? '', frame.title) : embedOfFrame(text, '');
  if (fields) insertEmbed(editor, fields);
  return fields !== undefined;
}
