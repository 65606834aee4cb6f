import type { ChainedCommands } from '@tiptap/core';
import { foldText, type Translate } from '@/lib/base/language';
import type { BlockTypeView } from '@/lib/rendering/doui';
import type { Canvas } from './canvas/canvas';
import { newBlock } from './model/block-tree';
import { insertBlocks } from './model/commands';
import type { Target } from './model/editor-store';
import { slotForFile } from './model/file-slots';
import { leavesIn, slotsOf } from './model/paths';
import { isText, textBlock } from './model/typed-blocks';

/** An entry of the menu that adds blocks. */
export interface Offer {
  id: string;
  name: string;
  description?: string;
  icon?: string;
  /** It is offered only to whoever types its name. */
  isSought?: boolean;
  add: (target: Target) => void;
}

/** A new block starts where its first field is filled: in the library, on the page, or in the panel. */
function addBlock(canvas: Canvas, type: BlockTypeView, target: Target): void {
  const { store } = canvas;
  const block = newBlock(type.id, type.start);
  const { id } = block;
  if (!insertBlocks(store, target, [block], 'box')) return;
  const slots = slotsOf(type.fields);
  const file = slots[0] && slotForFile(slots[0], block.fields);
  const leaves = leavesIn(slots, block.fields);
  const [first] = leaves;
  // A table is begun in its cells, and not in its caption.
  const typed = leaves.find(({ field, path }) => field.input === 'markup' && block.fields[path]) ?? first;
  if (file) store.set({ picking: { id, path: file.path } });
  else if (typed && canvas.textOf({ id, path: typed.path })) store.select({ id, path: typed.path, focus: 'start' });
  else if (first && first.field.input !== 'blocks') store.select({ id, path: first.path, focus: 'panel' });
}

function addFormat(canvas: Canvas, format: (chain: ChainedCommands) => ChainedCommands, target: Target): void {
  const isAtCaret = 'id' in target && canvas.typing.rich?.id === target.id;
  if (!isAtCaret && !insertBlocks(canvas.store, target, [textBlock()], 'start')) return;
  const editor = canvas.typing.rich?.editor;
  if (!editor) return;
  editor.view.focus();
  format(editor.chain()).run();
}

/** A block that already shows one of the site's things, such as its courses. */
export function presetsOf(type: BlockTypeView): BlockTypeView[] {
  const options = type.fields.find(({ id }) => id === 'serviceInstanceId')?.options ?? [];
  return options
    .filter(({ value }) => value)
    .map(({ value, text }) => ({
      ...type,
      name: text,
      description: type.name,
      start: { ...type.start, serviceInstanceId: value },
    }));
}

/** Every block type and, beside the text, the formats that people look for among them. */
export function offersOf(canvas: Canvas, t: Translate): Offer[] {
  const format = (icon: string, name: string, apply: Parameters<typeof addFormat>[1]): Offer => ({
    id: `format:${icon}`,
    icon,
    name,
    add: (target) => addFormat(canvas, apply, target),
  });
  const heading = format('heading-2', t('Heading'), (chain) => chain.setHeading({ level: 2 }));
  const types = canvas.store.view.types
    .filter(({ isOffered }) => isOffered)
    .flatMap((type) => {
      const offer = { ...type, add: (target: Target) => addBlock(canvas, type, target) };
      return isText({ id: '', type: type.id, fields: {} }) ? [offer, heading] : offer;
    });
  const presets = canvas.store.view.types
    .filter(({ isOffered }) => isOffered)
    .flatMap(presetsOf)
    .map((type, index): Offer => {
      return { ...type, id: `preset:${index}`, isSought: true, add: (target) => addBlock(canvas, type, target) };
    });
  return [
    ...types,
    ...presets,
    format('heading-3', t('Subheading'), (chain) => chain.setHeading({ level: 3 })),
    format('list', t('Bulleted list'), (chain) => chain.toggleBulletList()),
    format('list-ordered', t('Numbered list'), (chain) => chain.toggleOrderedList()),
  ];
}

/** First those whose name begins so. */
export function matchingOffers(offers: Offer[], query: string): Offer[] {
  const wanted = foldText(query.trim());
  function rankOf({ id, name, description = '', isSought }: Offer): number {
    if (isSought) return wanted && foldText(name).includes(wanted) ? 3 : Infinity;
    if (foldText(name).startsWith(wanted)) return 0;
    if (foldText(`${name} ${id}`).includes(wanted)) return 1;
    return foldText(description).includes(wanted) ? 2 : Infinity;
  }
  return offers.filter((offer) => rankOf(offer) < Infinity).sort((a, b) => rankOf(a) - rankOf(b));
}
