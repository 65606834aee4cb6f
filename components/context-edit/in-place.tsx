import type { Editor } from '@tiptap/core';
import { useEffect, useState, type ReactNode } from 'react';
import { SET_EVENT } from '@/components/editing/panel-messages';
import { createEditor } from '@/components/editing/rich-text/create-editor';
import { isEditable } from '@/components/editing/rich-text/markup';
import { Toolbar } from '@/components/editing/rich-text/toolbar';
import { CONTENT_MARK, FIELD_MARK } from '@/lib/routing';

export interface Clicked {
  element: HTMLElement;
  x: number;
  y: number;
}

type Field = HTMLInputElement | HTMLTextAreaElement;

/** React owns the page's element, so a copy of it takes its place while someone types. Returns what undoes that. */
function standIn(element: HTMLElement): [HTMLElement, () => void] {
  const copy = element.cloneNode() as HTMLElement;
  for (const name of [FIELD_MARK, CONTENT_MARK, 'id']) copy.removeAttribute(name);
  copy.classList.add('lum-ce-typing');
  element.after(copy);
  element.style.display = 'none';
  return [copy, () => (copy.remove(), element.style.removeProperty('display'))];
}

function typePlainly(
  host: HTMLElement,
  field: Field,
  label: string,
  { x, y }: Clicked,
  onChange: (text: string) => void,
): void {
  const isLine = field.localName === 'input';
  host.textContent = field.value;
  host.contentEditable = 'plaintext-only';
  host.ariaLabel = label;
  host.addEventListener('input', () => onChange(isLine ? host.textContent.replace(/\s+/g, ' ') : host.textContent));
  host.addEventListener('keydown', (event) => isLine && event.key === 'Enter' && event.preventDefault());
  host.focus();
  const caret = 'caretPositionFromPoint' in document ? document.caretPositionFromPoint(x, y) : null;
  if (caret && host.contains(caret.offsetNode)) getSelection()?.collapse(caret.offsetNode, caret.offset);
  else getSelection()?.collapse(host, host.childNodes.length);
}

interface Props {
  clicked: Clicked;
  form: HTMLFormElement;
  /** The field cannot be typed on the page. */
  onNeedsForm: () => void;
}

/** Typing on the page fills in the item's own form, which keeps, checks and saves it as always. */
export function InPlace({ clicked, form, onNeedsForm }: Props): ReactNode {
  const [editor, setEditor] = useState<Editor>();
  useEffect(() => {
    const { element, x, y } = clicked;
    const name = CSS.escape(element.getAttribute(FIELD_MARK) ?? '');
    const field = form.querySelector<Field>(`:is(input[type=text], textarea)[name="${name}"]:enabled`);
    const isRich = element.classList.contains('lum-html');
    if (!field || (isRich && !isEditable(field.value))) return onNeedsForm();
    const label = field.closest('.lum-field')?.querySelector('legend, label')?.textContent ?? '';
    function fill(value: string): void {
      if (field) field.value = value;
      field?.dispatchEvent(new Event(SET_EVENT));
    }
    const [host, undo] = standIn(element);
    if (!isRich) return (typePlainly(host, field, label, clicked, fill), undo);
    const created = createEditor(host, field.value, label, fill);
    created.commands.focus(created.view.posAtCoords({ left: x, top: y })?.pos ?? 'end', { scrollIntoView: false });
    queueMicrotask(() => setEditor(created));
    return () => (created.destroy(), undo());
  }, [clicked, form, onNeedsForm]);
  return editor && !editor.isDestroyed && <Toolbar editor={editor} />;
}
