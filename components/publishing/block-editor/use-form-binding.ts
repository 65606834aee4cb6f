// The form's own inputs stay the truth for autosave, validation and saving.
import { type RefObject, useEffect, useMemo } from 'react';
import { useFormErrors } from '@/components/doui/form';
import type { Canvas } from './canvas/canvas';
import type { Problem } from './editing';
import type { BlockTree } from './model/block-tree';
import { type EditorStore, headingOf } from './model/editor-store';
import { valueAt } from './model/paths';
import { toLines } from './model/typed-blocks';

function inputNamed(form: HTMLFormElement | null, name?: string): HTMLInputElement | undefined {
  return [...(form?.querySelectorAll<HTMLInputElement>('[name]') ?? [])].find((input) => input.name === name);
}

function bindInputs(store: EditorStore, area: HTMLTextAreaElement): () => void {
  const title = inputNamed(area.form, store.view.title?.name);
  let { tree } = store.state;
  let lines = toLines(tree);
  function write(): void {
    const { state } = store;
    if (title && title.value !== state.title) title.value = state.title;
    if (state.tree === tree) return;
    tree = state.tree;
    const changed = toLines(tree);
    // Until then the input keeps the very text that it was opened with.
    if (changed === lines) return;
    lines = changed;
    area.value = changed;
    area.dispatchEvent(new Event('input', { bubbles: true }));
  }
  function readTitle(): void {
    if (title && title.value !== store.state.title) store.setTitle(title.value);
  }
  readTitle();
  title?.addEventListener('input', readTitle);
  const unsubscribe = store.subscribe(write);
  return () => {
    title?.removeEventListener('input', readTitle);
    unsubscribe();
  };
}

export function useFormBinding(store: EditorStore, areaRef: RefObject<HTMLTextAreaElement | null>): void {
  useEffect(() => (areaRef.current ? bindInputs(store, areaRef.current) : undefined), [store, areaRef]);
}

/** Opens what a refusal concerns. Returns the problems in blocks, each for as long as its value is the refused one. */
export function useProblems(store: EditorStore, tree: BlockTree, name: string, canvas?: Canvas): Problem[] {
  const errors = useFormErrors();
  const refused = useMemo(
    () =>
      Object.entries(errors).flatMap(([key, message]) => {
        const found = key.startsWith(`${name}.`) ? store.opened.locate(key.slice(name.length + 1)) : undefined;
        return found ? { ...found, message } : [];
      }),
    [errors, name, store],
  );
  useEffect(() => {
    const [firstName] = Object.keys(errors).filter((key) => key !== name && !key.startsWith(`${name}.`));
    const [first] = refused;
    if (!canvas) return;
    if (firstName === undefined) {
      if (first) store.select({ id: first.id, path: first.path, focus: 'panel' });
    } else if (firstName !== store.view.title?.name || headingOf(store.state.tree)?.text || !canvas.focusTitle()) {
      store.set({ tab: 'page', isPanelOpen: true });
      requestAnimationFrame(() => inputNamed(document.querySelector('form'), firstName)?.focus());
    }
  }, [errors, refused, name, store, canvas]);

  const valueIn = (blocks: BlockTree, { id, path }: Problem): unknown =>
    valueAt(blocks.find(id)?.block.fields ?? {}, path);
  const problems = refused.filter((one) => tree.find(one.id) && valueIn(tree, one) === valueIn(store.opened, one));
  const ids = problems.map(({ id }) => id).join();
  useEffect(() => canvas?.markProblems(ids.split(',')), [canvas, ids]);
  return problems;
}
