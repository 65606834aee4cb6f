import { TextSelection } from '@tiptap/pm/state';
import { slotForFile } from '../model/file-slots';
import { fieldAt, valueAt } from '../model/paths';
import type { Canvas } from './canvas';
import { BOX, closest, FIELD, idOf, isRich, LIST, pathOf, TYPED } from './marks';
import { placeIn } from './places';

/** The editor's own markup may shift a text a little. These are in both, and tell by how much. */
const LANDMARKS = 'td, th, li, h2, h3, h4, :scope > p';

/** The caret, or the selection that the pointer has drawn, stays where it is as the editor takes the text over. */
function startRichText({ typing, store }: Canvas, text: HTMLElement, down: MouseEvent, up: MouseEvent): void {
  const index = [...text.querySelectorAll(LANDMARKS)].findLastIndex((landmark) =>
    landmark.contains(down.target as Node),
  );
  const cornerOf = (): DOMRect => (text.querySelectorAll(LANDMARKS)[index] ?? text).getBoundingClientRect();
  const before = cornerOf();
  const editor = typing.start(text, ({ view, state }) => {
    const { x, y } = cornerOf();
    const [anchor, head] = [down, up].map(({ clientX, clientY }) =>
      view.posAtCoords({ left: clientX + x - before.x, top: clientY + y - before.y }),
    );
    const $anchor = state.doc.resolve(anchor?.pos ?? 0);
    const $head = head ? state.doc.resolve(head.pos) : $anchor;
    view.dispatch(state.tr.setSelection(TextSelection.between($anchor, $head)));
  });
  store.select({ id: idOf(text) ?? '', path: pathOf(text), focus: editor ? undefined : 'panel' });
}

/** An empty place for a file opens the library, and one for another value its input. */
function clickBlock({ store }: Canvas, id: string, target: EventTarget | null): void {
  const { tree } = store.state;
  const block = tree.find(id)?.block;
  const marked = closest(target, FIELD);
  const path = marked && idOf(marked) === id ? pathOf(marked) : undefined;
  const field = block && path ? fieldAt(tree.fieldsOf(block), path) : undefined;
  const slot = block && field && path ? slotForFile({ field, path }, block.fields) : undefined;
  const isEmptyBox = closest(target, BOX)?.childNodes.length === 0 && tree.types.has(block?.type ?? '');
  store.select({ id, path, focus: isEmptyBox || (field && !slot) ? 'panel' : 'box' });
  if (block && slot && !valueAt(block.fields, slot.path)) store.set({ picking: { id, path: slot.path } });
}

function click(canvas: Canvas, down: MouseEvent, up: MouseEvent): void {
  const { store, typing } = canvas;
  const { selection } = store.state;
  const { target } = down;
  const id = idOf(target);
  const endId = idOf(canvas.page.elementFromPoint(up.clientX, up.clientY)) ?? id;
  const text = closest(target, TYPED);
  const list = closest(target, LIST);
  const isBelowBlocks = list === target && up.clientY > (list?.lastElementChild?.getBoundingClientRect().bottom ?? 0);

  if (id && up.shiftKey && selection && selection.id !== id) {
    store.select({ id, anchorId: selection.anchorId ?? selection.id, focus: 'box' });
  } else if (id && endId && endId !== id && store.state.tree.range(id, endId).length > 1) {
    store.select({ id: endId, anchorId: id, focus: 'box' });
  } else if (text && isRich(text)) {
    if (text !== typing.rich?.element) startRichText(canvas, text, down, up);
  } else if (text) {
    typing.stop();
    store.select(id ? { id, path: pathOf(text) } : undefined);
  } else if (list && isBelowBlocks) {
    canvas.openMenu(placeIn(list, list.children.length), { left: up.clientX, bottom: up.clientY });
  } else if (id) clickBlock(canvas, id, target);
  else store.select(undefined);
}

function hover({ store }: Canvas, { target, clientY, buttons }: MouseEvent): void {
  const box = closest(target, BOX);
  const id = idOf(box);
  if (!box || !id || buttons) return;
  const { top, height } = box.getBoundingClientRect();
  const isTop = clientY < top + Math.min(height / 4, 40);
  const { edge } = store.state;
  if (edge?.id !== id || edge.isTop !== isTop) store.set({ edge: { id, isTop } });
}

/** Clicks choose blocks and place the caret. The page's own links, forms and scripts get none. */
export function listenToPointer(canvas: Canvas, signal: AbortSignal): void {
  const { page, store, typing } = canvas;
  const options = { signal, capture: true };
  let down: MouseEvent | undefined;
  function onDown(event: MouseEvent): void {
    down = event.button === 0 ? event : undefined;
  }
  function onClick(event: MouseEvent): void {
    event.preventDefault();
    event.stopPropagation();
    const pressed = down;
    down = undefined;
    if (pressed) click(canvas, pressed, event);
  }
  /** By the keyboard. A click waits until the button is let go. */
  function onFocus({ target }: FocusEvent): void {
    const text = closest(target, TYPED);
    if (down || !text || text !== target || text === typing.rich?.element) return;
    const id = idOf(text);
    const { selection } = store.state;
    if (id && isRich(text)) {
      canvas.putCaret(text, 'start');
      store.select({ id, path: pathOf(text) });
    } else if (id !== selection?.id || pathOf(text) !== selection?.path) {
      typing.stop();
      store.select(id ? { id, path: pathOf(text) } : undefined);
    }
  }
  function forgetPress(): void {
    down = undefined;
  }
  page.addEventListener('mousedown', onDown, options);
  page.addEventListener('click', onClick, options);
  page.addEventListener('keydown', forgetPress, options);
  page.addEventListener('focusin', onFocus, options);
  page.addEventListener('mousemove', (event) => hover(canvas, event), options);
  page.addEventListener('submit', (event) => event.preventDefault(), options);
  page.addEventListener(
    'dragstart',
    (event) => {
      if (!closest(event.target, '.ProseMirror')) event.preventDefault();
    },
    options,
  );
}
