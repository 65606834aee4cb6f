import type { Block, FieldValue } from '@/lib/definitions/fields';
import type { BlockEditorView, CanvasBlocks } from '@/lib/rendering/doui';
import { BlockTree, type Place } from './block-tree';
import { History } from './history';
import { textAt, withValue } from './paths';
import { textBlock } from './typed-blocks';

export interface Selection {
  id: string;
  /** The other end, where several blocks are chosen. */
  anchorId?: string;
  /** Of the value that was last worked on. */
  path?: string;
  /** Where the focus is to go: into a text, onto the whole block, or to that value's input in the panel. */
  focus?: 'start' | 'end' | 'box' | 'panel';
}

/** Where new blocks go: to a place, or to the caret in a text, which they split. */
export type Target = Place | { id: string; before: string; after: string };

export interface Upload {
  file: File;
  id: string;
  path: string;
}

/** Why something was not done, or not all of it. */
export type Notice = 'tooMany' | 'tooDeep' | 'onlyImages' | 'picturesMissing' | 'partsDropped' | 'notShown' | 'copied';

interface Draft {
  title: string;
  tree: BlockTree;
}

interface Passing {
  selection?: Selection;
  /** The list of block types is open at this point of the canvas, perhaps for a slash that was typed. */
  menu?: { target: Target; x: number; y: number; isTyped: boolean };
  /** The library is open for this value. */
  picking?: { id: string; path: string };
  /** The edge of a block that the pointer is nearest to. */
  edge?: { id: string; isTop: boolean };
  uploads: Upload[];
  files: CanvasBlocks['files'];
  notice?: Notice;
  tab: 'block' | 'page';
  /** Until the person says, the width of the window does. */
  isPanelOpen?: boolean;
}

export interface EditorState extends Draft, Passing {
  canUndo: boolean;
  canRedo: boolean;
}

/** A step of the history, with the block that it was taken in. */
type Step = Draft & { id?: string };

/** What is being edited. The canvas and the panels show it, and hear of each change before the next key arrives. */
export class EditorStore {
  state: EditorState;
  readonly opened: BlockTree;
  private readonly history: History<Step>;
  private readonly listeners = new Set<() => void>();

  constructor(readonly view: BlockEditorView) {
    const types = new Map(view.types.map((type) => [type.id, type]));
    this.opened = new BlockTree(types, view.blocks);
    const tree = view.blocks.length > 0 ? this.opened : new BlockTree(types, [textBlock()]);
    const draft = { title: view.title?.value ?? '', tree };
    this.history = new History(draft);
    this.state = { ...draft, uploads: [], files: view.files, tab: 'page', canUndo: false, canRedo: false };
  }

  readonly subscribe = (listener: () => void): (() => void) => {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  };

  get selected(): Block[] {
    const { tree, selection } = this.state;
    return selection ? tree.range(selection.id, selection.anchorId) : [];
  }

  set(changes: Partial<Passing>): void {
    const { present, canUndo, canRedo } = this.history;
    this.state = { ...this.state, ...changes, title: present.title, tree: present.tree, canUndo, canRedo };
    if (!present.tree.find(this.state.selection?.id)) this.state.selection = undefined;
    for (const listener of this.listeners) listener();
  }

  select(selection?: Selection): void {
    const isPanelOpen = selection?.focus === 'panel' || this.state.isPanelOpen;
    this.set({ selection, edge: undefined, tab: selection ? 'block' : this.state.tab, isPanelOpen });
  }

  /** Returns false for a tree beyond the limits, which is refused. */
  change(tree: BlockTree, selection = this.state.selection): boolean {
    const { count, depth } = this.view.limits;
    const all = tree.all();
    const isTooDeep = all.some((found) => found.depth > depth);
    if (isTooDeep || (all.length > count && all.length > this.state.tree.all().length)) {
      this.set({ notice: isTooDeep ? 'tooDeep' : 'tooMany' });
      return false;
    }
    const id = selection?.id;
    if (tree !== this.state.tree) this.history.push({ title: this.state.title, tree, id });
    this.state = { ...this.state, notice: undefined };
    this.select(selection);
    return true;
  }

  /** @param isTyped the keys that follow each other are then one step of the history */
  setValue(id: string, path: string, value: FieldValue, isTyped = false): void {
    const { title, tree } = this.state;
    const changed = withValueIn(tree, id, path, value);
    // A block that heads the page names it too, until the page is given a title of its own.
    const heading = headingOf(changed);
    const followsHeading = heading?.id === id && heading.path === path && ['', headingOf(tree)?.text].includes(title);
    const step = { title: followsHeading ? heading.text : title, tree: changed, id };
    this.history.push(step, isTyped ? `${id}.${path}` : undefined);
    this.set({});
  }

  /** For a value that arrives late. It is there in every step that has its block. */
  amendValue(id: string, path: string, value: FieldValue): void {
    this.history.amend((step) => ({ ...step, tree: withValueIn(step.tree, id, path, value) }));
    this.set({});
  }

  setTitle(title: string): void {
    this.history.push({ title, tree: this.state.tree }, 'title');
    this.set({});
  }

  undo(): void {
    const undone = this.history.present;
    this.history.undo();
    this.showStep(undone);
  }

  redo(): void {
    this.history.redo();
    this.showStep(this.history.present);
  }

  /** Goes to the block that has changed. The caret stays, if it is in that one. */
  private showStep({ id }: Step): void {
    const { selection, tree: before } = this.state;
    const { tree } = this.history.present;
    const returned = tree.all().find(({ block }) => !before.find(block.id));
    const place = before.find(id)?.place;
    const neighbour = place && tree.listAt(place)[Math.max(0, place.index - 1)];
    const block = returned?.block ?? tree.find(id)?.block ?? neighbour;
    if (!block || block.id === selection?.id) this.set({});
    else this.select({ id: block.id, focus: 'box' });
  }
}

function withValueIn(tree: BlockTree, id: string, path: string, value: FieldValue): BlockTree {
  return tree.update(id, (block) => ({ ...block, fields: withValue(block.fields, path, value) }));
}

/** A first block with a title of its own, such as a hero, stands in the place of the page's heading. */
export function headingOf(tree: BlockTree): { id: string; path: string; text: string } | undefined {
  const [first] = tree.blocks;
  const path = first && tree.types.get(first.type)?.headingId;
  return path ? { id: first.id, path, text: textAt(first.fields, path) } : undefined;
}
