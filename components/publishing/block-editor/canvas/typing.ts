import { type Editor, generateHTML, generateJSON, getHTMLFromFragment } from '@tiptap/core';
import { createEditor } from '../../editing/rich-text/create-editor';
import { isEditable, tidyOutput } from '../../editing/rich-text/markup';
import { EXTENSIONS } from '../../editing/rich-text/schema';
import type { EditorStore, Target } from '../model/editor-store';
import { fieldAt, textAt } from '../model/paths';
import { isText, withoutBlankStart } from '../model/typed-blocks';
import { idOf, isRich, pathOf, TYPED_MARK } from './marks';

/** Keeps the caret clear of the bars above the canvas. */
const CLEARANCE = { top: 110, right: 8, left: 8, bottom: 60 };

interface Mounted {
  element: HTMLElement;
  editor: Editor;
  id: string;
  /** Gives the element back as a plain one. */
  unmount: () => void;
}

/** Only what the editor's schema knows passes, so no HTML from a clipboard or an input can run script. */
const safeHtml = (html: string): string => tidyOutput(generateHTML(generateJSON(html, EXTENSIONS), EXTENSIONS));

/** Typing in place. Plain texts are editable as they are, and one rich text at a time has an editor. */
export class Typing {
  rich?: Mounted;
  /** The element whose change is being reported, and so needs none. */
  private source?: HTMLElement;

  constructor(
    private readonly page: Document,
    private readonly store: EditorStore,
  ) {}

  /** Whether replacing this element would take the editor of a rich text from under the person's hands. */
  isIn(box: HTMLElement): boolean {
    const { page, store, rich } = this;
    return !!rich && box.contains(rich.element) && (page.hasFocus() || store.state.menu !== undefined);
  }

  /** Returns whether it could show all of it. */
  show(element: HTMLElement, text: string): boolean {
    if (element === this.source) return true;
    if (!isRich(element)) {
      element.textContent = text;
      if (this.page.activeElement === element) this.page.getSelection()?.collapse(element, element.childNodes.length);
      return true;
    }
    const isWhole = isEditable(text);
    if (element === this.rich?.element && isWhole) {
      replaceContent(this.rich.editor, text);
      return true;
    }
    if (element === this.rich?.element) this.stop();
    element.innerHTML = safeHtml(text);
    return isWhole;
  }

  reportPlain(element: HTMLElement): void {
    const id = idOf(element);
    const path = pathOf(element);
    const { tree } = this.store.state;
    const block = tree.find(id)?.block;
    const isLine = element.getAttribute(TYPED_MARK) === 'line';
    // A browser keeps a last line open with a second break.
    const typed = isLine ? element.textContent.replace(/\s/g, ' ') : element.innerText.replace(/\n+$/, '');
    const maxLength = block ? fieldAt(tree.fieldsOf(block), path)?.maxLength : this.store.view.title?.maxLength;
    const text = typed.slice(0, maxLength);
    if (!typed) element.replaceChildren();
    if (text !== typed) this.show(element, text);
    this.report(element, () => (id ? this.store.setValue(id, path, text, true) : this.store.setTitle(text)));
  }

  private report(element: HTMLElement, change: () => void): void {
    this.source = element;
    change();
    this.source = undefined;
  }

  /**
   * Undefined for a text with markup that the editor would lose.
   * @param placeCaret runs while the last editor is still there, so that nothing has moved under the pointer
   */
  start(element: HTMLElement, placeCaret: (editor: Editor) => void): Editor | undefined {
    const last = this.rich;
    const mounted = last?.element === element ? last : this.mount(element);
    if (!mounted) return undefined;
    this.rich = mounted;
    placeCaret(mounted.editor);
    mounted.editor.view.focus();
    if (last !== mounted) last?.unmount();
    return mounted.editor;
  }

  stop(): void {
    const { rich } = this;
    this.rich = undefined;
    rich?.unmount();
  }

  private mount(element: HTMLElement): Mounted | undefined {
    const { store } = this;
    const id = idOf(element) ?? '';
    const path = pathOf(element);
    const current = (): string => textAt(store.state.tree.find(id)?.block.fields ?? {}, path);
    const html = current();
    if (!isEditable(html)) return undefined;
    const attributes = [...element.attributes].map(({ name, value }) => ({ name, value }));
    const children = [...element.childNodes];
    element.replaceChildren();
    const editor = createEditor(
      element,
      html,
      element.getAttribute('aria-label') ?? '',
      (typed) => this.report(element, () => store.setValue(id, path, typed, true)),
      (names) => names.length > 0 && store.set({ notice: 'partsDropped' }),
    );
    editor.view.setProps({ scrollThreshold: CLEARANCE, scrollMargin: CLEARANCE });
    const opened = editor.state.doc;
    function unmount(): void {
      const typed = editor.state.doc.eq(opened) ? undefined : tidyOutput(editor.getHTML());
      editor.destroy();
      for (const name of element.getAttributeNames()) element.removeAttribute(name);
      for (const { name, value } of attributes) element.setAttribute(name, value);
      if (typed === undefined) element.replaceChildren(...children);
      else element.innerHTML = typed;
    }
    return { element, editor, id, unmount };
  }

  /** The caret, where it is in a text block that can be split there. What is selected gives way. */
  caretTarget(): Target | undefined {
    const { rich, store } = this;
    if (!rich || !isText(store.state.tree.find(rich.id)?.block) || rich.editor.isActive('table')) return undefined;
    const { doc, selection, schema } = rich.editor.state;
    const htmlOf = (from: number, to?: number): string =>
      tidyOutput(getHTMLFromFragment(doc.cut(from, to).content, schema));
    const { $from, $to } = selection;
    const from = $from.depth > 0 && $from.parentOffset === 0 ? $from.before() : $from.pos;
    return { id: rich.id, before: htmlOf(0, from), after: withoutBlankStart(htmlOf($to.pos)) };
  }
}

/** The caret goes to the end of what has changed. */
function replaceContent(editor: Editor, html: string): void {
  const before = editor.state.doc.content;
  editor.commands.setContent(html, { emitUpdate: false });
  const { content } = editor.state.doc;
  const start = before.findDiffStart(content) ?? 0;
  const end = before.findDiffEnd(content)?.b ?? 0;
  editor.commands.setTextSelection(Math.max(start, end));
}
