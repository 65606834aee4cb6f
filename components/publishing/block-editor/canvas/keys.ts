import { createDocument, type Editor } from '@tiptap/core';
import { Selection } from '@tiptap/pm/state';
import { after } from '../model/block-tree';
import {
  duplicateSelected,
  joinTexts,
  nextTarget,
  removeSelected,
  selectAll,
  stepSelected,
  writeAt,
} from '../model/commands';
import type { EditorStore } from '../model/editor-store';
import { isBlankText, isText } from '../model/typed-blocks';
import type { Canvas } from './canvas';
import { BOX, closest, idOf, isRich, ownElements, pathOf, TYPED, TYPED_MARK } from './marks';

type Keys = Pick<KeyboardEvent, 'key' | 'ctrlKey' | 'metaKey' | 'altKey' | 'shiftKey'>;
type Action = (() => void) | undefined;

/** Such as `Mod+Shift+z`. */
export function nameOfKeys({ key, ctrlKey, metaKey, altKey, shiftKey }: Keys): string {
  const held = [(ctrlKey || metaKey) && 'Mod', altKey && 'Alt', shiftKey && 'Shift'].filter(Boolean);
  return [...held, key.length === 1 ? key.toLowerCase() : key].join('+');
}

/** These work in the bars and in a block's settings too. */
export function historyAction(store: EditorStore, keys: string): Action {
  if (keys === 'Mod+z') return () => store.undo();
  return keys === 'Mod+Shift+z' || keys === 'Mod+y' ? () => store.redo() : undefined;
}

function blockAction(store: EditorStore, keys: string): Action {
  if (keys === 'Alt+Shift+ArrowUp') return () => stepSelected(store, -1);
  if (keys === 'Alt+Shift+ArrowDown') return () => stepSelected(store, 1);
  return keys === 'Mod+d' ? () => duplicateSelected(store) : undefined;
}

/** To the next text, or the next block that has none. */
function leave(canvas: Canvas, from: HTMLElement, direction: -1 | 1): Action {
  const stops = [...canvas.page.querySelectorAll<HTMLElement>(`${TYPED}, ${BOX}:not(:has(${TYPED}, ${BOX}))`)];
  const stop = stops[stops.indexOf(from) + direction];
  const id = idOf(stop);
  if (!stop) return undefined;
  if (!id) return () => canvas.focusTitle();
  if (!stop.matches(TYPED)) return () => canvas.store.select({ id, focus: 'box' });
  return () => canvas.store.select({ id, path: pathOf(stop), focus: direction === 1 ? 'start' : 'end' });
}

function writeAfter({ store }: Canvas, id: string | undefined): void {
  const place = store.state.tree.find(id)?.place;
  writeAt(store, place ? after(place) : { index: 0 });
}

function isOnOuterLine(text: HTMLElement, direction: -1 | 1): boolean {
  const selection = text.ownerDocument.getSelection();
  const caret = selection?.rangeCount ? selection.getRangeAt(0).getClientRects()[0] : undefined;
  if (!caret) return true;
  const { top, bottom } = text.getBoundingClientRect();
  return (direction === 1 ? bottom - caret.bottom : caret.top - top) < caret.height * 0.75;
}

function plainAction(canvas: Canvas, text: HTMLElement, keys: string): Action {
  const direction = ({ ArrowUp: -1, ArrowDown: 1 } as const)[keys];
  if (direction) return isOnOuterLine(text, direction) ? leave(canvas, text, direction) : undefined;
  if (!keys.endsWith('Enter') || text.getAttribute(TYPED_MARK) !== 'line') return undefined;
  const box = closest(text, BOX);
  const isLast = !box || ownElements(box, TYPED).at(-1) === text;
  return isLast ? () => writeAfter(canvas, idOf(text)) : leave(canvas, text, 1);
}

/** As in one long text, the two paragraphs that meet become one. */
function join(canvas: Canvas, id: string, direction: -1 | 1): Action {
  const { store, typing } = canvas;
  const { tree } = store.state;
  const found = tree.find(id);
  if (!found || !isText(found.block)) return undefined;
  const neighbour = tree.listAt(found.place)[found.place.index + direction];
  if (isBlankText(found.block) && (neighbour ?? found.place.parent)) return () => removeSelected(store);
  if (!neighbour) return undefined;
  if (!isText(neighbour)) return () => store.select({ id: neighbour.id, focus: 'box' });
  return () => {
    const first = joinTexts(store, after(found.place, Math.min(0, direction)));
    const editor = typing.rich?.editor;
    if (first === undefined || !editor) return;
    const seam = first ? createDocument(first, editor.schema).content.size : 0;
    editor.commands.setTextSelection(Selection.near(editor.state.doc.resolve(seam)).from);
    if (first) editor.commands.joinBackward();
  };
}

function richAction(canvas: Canvas, text: HTMLElement, editor: Editor, keys: string): Action {
  const { state, view } = editor;
  const { selection, doc } = state;
  const { $from, empty } = selection;
  const start = Selection.atStart(doc);
  const end = Selection.atEnd(doc);
  if (keys === 'Mod+a' && selection.from <= start.from && selection.to >= end.to) return () => selectAll(canvas.store);
  if (!empty) return undefined;
  const isAtStart = selection.from === start.from;
  const isAtEnd = selection.to === end.to;
  const isInFirst = $from.sameParent(start.$from);
  const isInLast = $from.sameParent(end.$from);
  if ((keys === 'ArrowLeft' && isAtStart) || (keys === 'ArrowUp' && isInFirst && view.endOfTextblock('up'))) {
    return leave(canvas, text, -1);
  }
  if ((keys === 'ArrowRight' && isAtEnd) || (keys === 'ArrowDown' && isInLast && view.endOfTextblock('down'))) {
    return leave(canvas, text, 1);
  }
  const id = idOf(text) ?? '';
  if (keys === 'Backspace' && isAtStart && $from.depth === 1 && editor.isActive('paragraph')) {
    return join(canvas, id, -1);
  }
  return keys === 'Delete' && isAtEnd ? join(canvas, id, 1) : undefined;
}

function boxAction(canvas: Canvas, box: HTMLElement, keys: string): Action {
  const { store } = canvas;
  const { tree, selection } = store.state;
  const found = tree.find(selection?.id);
  if (!found || !selection) return undefined;
  const { id } = selection;
  const step = ({ ArrowUp: -1, ArrowDown: 1 } as const)[keys.replace('Shift+', '')];
  if (step) {
    const isExtending = keys.startsWith('Shift+');
    const next = tree.listAt(found.place)[found.place.index + step]?.id;
    const anchorId = isExtending ? (selection.anchorId ?? id) : undefined;
    const outerId = isExtending ? undefined : found.place.parent?.id;
    return () => store.select({ id: next ?? outerId ?? id, anchorId, focus: 'box' });
  }
  if (keys === 'Backspace' || keys === 'Delete') return () => removeSelected(store);
  if (keys === 'Enter') {
    return isText(found.block) ? () => store.select({ id, focus: 'end' }) : () => writeAfter(canvas, id);
  }
  if (keys === 'Escape') return () => store.select({ id, focus: 'panel' });
  if (keys === 'Mod+a') return () => selectAll(store);
  return /^(Shift\+)?[/+]$/.test(keys)
    ? () => canvas.openMenu(nextTarget(store), box.getBoundingClientRect())
    : undefined;
}

function actionOf(canvas: Canvas, target: EventTarget | null, keys: string): Action {
  const { store, typing } = canvas;
  const general = historyAction(store, keys) ?? blockAction(store, keys);
  if (general) return general;
  const text = closest(target, TYPED);
  const box = closest(target, BOX);
  const id = idOf(box);
  if (!text) return box && boxAction(canvas, box, keys);
  if (keys === 'Escape' && id) return () => store.select({ id, focus: 'box' });
  if (!isRich(text)) return plainAction(canvas, text, keys);
  return typing.rich && richAction(canvas, text, typing.rich.editor, keys);
}

/** A slash in an empty paragraph asks for a block. */
function slashAction(canvas: Canvas): Action {
  const editor = canvas.typing.rich?.editor;
  const $from = editor?.state.selection.$from;
  const isEmptyLine = $from?.depth === 1 && $from.parent.content.size === 0 && editor?.isActive('paragraph');
  const target = isEmptyLine ? canvas.typing.caretTarget() : undefined;
  return editor && $from && target && (() => canvas.openMenu(target, editor.view.coordsAtPos($from.pos), true));
}

/** @param shortcuts the screen's own, by the names of their keys */
export function listenToKeys(canvas: Canvas, shortcuts: Record<string, () => void>, signal: AbortSignal): void {
  const { page, store, typing } = canvas;
  const options = { signal, capture: true };
  function run(event: Event, action: Action): void {
    if (!action) return;
    event.preventDefault();
    event.stopPropagation();
    action();
  }
  function onKey(event: KeyboardEvent): void {
    const keys = nameOfKeys(event);
    if (!event.isComposing) run(event, shortcuts[keys] ?? actionOf(canvas, event.target, keys));
  }
  /** The keyboard of a phone names no keys, and the browser's menu has its own Undo. */
  function beforeInput(event: InputEvent): void {
    const { inputType, data, target } = event;
    const text = closest(target, TYPED);
    if (inputType === 'historyUndo') run(event, () => store.undo());
    else if (inputType === 'historyRedo') run(event, () => store.redo());
    else if (text && isRich(text)) run(event, data === '/' ? slashAction(canvas) : undefined);
    else if (text && /^insert(Paragraph|LineBreak)$/.test(inputType)) run(event, plainAction(canvas, text, 'Enter'));
  }
  function onInput({ target }: Event): void {
    const text = closest(target, TYPED);
    if (text && !isRich(text)) typing.reportPlain(text);
  }
  page.addEventListener('keydown', onKey, options);
  page.addEventListener('beforeinput', beforeInput, options);
  page.addEventListener('input', onInput, options);
}
