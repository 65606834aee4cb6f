import { call } from '@/components/kit/calls';
import type { Translate } from '@/lib/base/language';
import { BLOCK_MARK } from '@/lib/base/routing';
import type { Block } from '@/lib/definitions/fields';
import type { EditorStore } from '../model/editor-store';
import { missingDescriptions } from '../model/file-slots';
import { fieldAt, textAt, valueAt, withValue } from '../model/paths';
import { isText } from '../model/typed-blocks';
import { BOX, FIELD, LIST, makeTyped, NOTE_MARK, ownElements, pathOf, PROMPT_MARK, setMark, TYPED } from './marks';
import type { Typing } from './typing';

const DELAY_MS = 80;
const RETRY_MS = 3000;

interface Shown {
  box: HTMLElement;
  /** Whose texts it has. */
  block: Block;
  /** The rest of the block that the server rendered it for. */
  rendered: string;
}

/** All of a block that only the server can show: not its marked texts, and not the blocks inside it. */
function signatureOf(box: HTMLElement, { fields, choices }: Block): string {
  const paths = ownElements(box, `${TYPED}, ${LIST}`).map(pathOf);
  const filled = paths.filter((path) => valueAt(fields, path) !== undefined);
  return JSON.stringify([filled.reduce((rest, path) => withValue(rest, path, null), fields), choices]);
}

/** Keeps one element for each block. It changes texts and order itself, and asks the server for anything else. */
export class BlockElements {
  private readonly shown = new Map<string, Shown>();
  private readonly staleIds = new Set<string>();
  /** From the server, and waiting until the caret has left the old one. */
  private readonly arrived = new Map<string, Shown>();
  private isAsking = false;

  constructor(
    private readonly list: HTMLElement,
    private readonly store: EditorStore,
    private readonly typing: Typing,
    private readonly t: Translate,
  ) {
    for (const [id, box] of this.parse(store.view.html)) {
      const block = store.opened.find(id)?.block;
      if (block) this.shown.set(id, this.prepare(box, block));
    }
  }

  boxOf(id: string | undefined): HTMLElement | undefined {
    const box = this.shown.get(id ?? '')?.box;
    return box?.isConnected ? box : undefined;
  }

  show(): void {
    for (const [id, fresh] of this.arrived) {
      const old = this.shown.get(id)?.box;
      if (old && this.typing.isIn(old)) continue;
      old?.replaceWith(fresh.box);
      this.shown.set(id, fresh);
      this.arrived.delete(id);
    }
    this.fill(this.list, this.store.state.tree.blocks);
    if (this.staleIds.size > 0) this.askAfter(DELAY_MS);
  }

  /** Scripts in it stay inert. */
  private parse(html: string): [id: string, box: HTMLElement][] {
    const holder = this.list.ownerDocument.createElement('div');
    holder.innerHTML = html;
    return [...holder.querySelectorAll<HTMLElement>(BOX)].map((box) => [box.getAttribute(BLOCK_MARK) ?? '', box]);
  }

  private prepare(box: HTMLElement, block: Block): Shown {
    const { t } = this;
    const type = this.store.opened.types.get(block.type);
    const gone = t('This kind of block ({0}) is no longer installed. Visitors do not see it.', block.type);
    box.setAttribute(BLOCK_MARK, block.id);
    box.setAttribute(PROMPT_MARK, type ? t('{0}: nothing to show yet. See its settings.', type.name) : gone);
    box.setAttribute('role', 'group');
    box.setAttribute('aria-label', type?.name ?? gone);
    box.tabIndex = -1;
    for (const element of ownElements(box, FIELD)) {
      const field = fieldAt(type?.fields ?? [], pathOf(element));
      if (!field || !['line', 'paragraphs', 'markup'].includes(field.input)) continue;
      const prompt = isText(block) ? t('Write, or type / to add a block') : field.label;
      makeTyped(element, field.input, field.label, prompt);
      if (field.input === 'markup') element.style.setProperty('--lum-prompt', `"${CSS.escape(prompt)}"`);
    }
    this.note(box, block);
    return { box, block, rendered: signatureOf(box, block) };
  }

  private note(box: HTMLElement, block: Block): void {
    const { tree, files } = this.store.state;
    const lacksDescription = missingDescriptions(tree.fieldsOf(block), block.fields, files).length > 0;
    setMark(box, NOTE_MARK, lacksDescription ? this.t('An image needs a description') : undefined);
  }

  private blank({ id, type }: Block): Shown {
    const { html = '', start = {} } = this.store.opened.types.get(type) ?? {};
    const box = this.parse(html)[0]?.[1] ?? this.list.ownerDocument.createElement('div');
    box.classList.add('lum-block');
    const blank = this.prepare(box, { id, type, fields: start });
    this.shown.set(id, blank);
    return blank;
  }

  private update(shown: Shown, block: Block): void {
    const { box } = shown;
    for (const element of ownElements(box, TYPED)) {
      const text = textAt(block.fields, pathOf(element));
      const isChanged = text !== textAt(shown.block.fields, pathOf(element));
      if (isChanged && !this.typing.show(element, text)) shown.rendered = '';
    }
    for (const { id, options } of this.store.opened.types.get(block.type)?.choices ?? []) {
      const chosen = options.find(({ value }) => value === block.choices?.[id]) ?? options[0];
      setMark(box, `data-${id}`, chosen?.value);
    }
    this.note(box, block);
    shown.block = block;
    const latest = this.arrived.get(block.id) ?? shown;
    if (signatureOf(latest.box, block) !== latest.rendered) this.staleIds.add(block.id);
  }

  private boxFor(block: Block): HTMLElement {
    const shown = this.shown.get(block.id) ?? this.blank(block);
    if (shown.block !== block) this.update(shown, block);
    for (const { path, blocks } of this.store.state.tree.listsOf(block)) {
      const list = ownElements(shown.box, LIST).find((element) => pathOf(element) === path);
      if (list) this.fill(list, blocks);
    }
    return shown.box;
  }

  /** Touches only what is out of place. */
  private fill(list: HTMLElement, blocks: Block[]): void {
    const boxes = blocks.map((block) => this.boxFor(block));
    const wanted = new Set<Node>(boxes);
    for (const child of [...list.childNodes]) if (!wanted.has(child)) child.remove();
    let next = list.firstChild;
    for (const box of boxes) {
      if (box === next) next = next.nextSibling;
      else list.insertBefore(box, next);
    }
  }

  private askAfter(delay: number): void {
    if (this.isAsking) return;
    this.isAsking = true;
    setTimeout(() => void this.ask(), delay);
  }

  private async ask(): Promise<void> {
    const { store } = this;
    const { tree } = store.state;
    const ids = [...this.staleIds];
    this.staleIds.clear();
    const stale = ids.flatMap((id) => tree.find(id) ?? []);
    const blocks = stale.filter(({ place }) => !tree.isInside(place, ids)).map(({ block }) => block);
    const answer = await call('renderCanvasBlocks', { ...store.view.form, blocks }).catch(() => undefined);
    this.isAsking = false;
    if (!answer) {
      for (const id of ids) this.staleIds.add(id);
      this.askAfter(RETRY_MS);
      store.set({ notice: 'notShown' });
      return;
    }
    const { files, notice } = store.state;
    store.set({ files: { ...files, ...answer.files }, notice: notice === 'notShown' ? undefined : notice });
    for (const [id, box] of this.parse(answer.html)) {
      const block = ids.includes(id) && tree.find(id)?.block;
      if (block) this.arrived.set(id, this.prepare(box, block));
    }
    store.set({});
  }
}
