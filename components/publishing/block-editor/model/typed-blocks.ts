// The block types that typing and pasting make. Nothing else in the editor knows a type.
import type { Block } from '@/lib/definitions/fields';
import { type BlockTree, newBlock } from './block-tree';
import { textAt } from './paths';

const BLANK_LINES = /^(?:<(p|h\d)><\/\1>)+/;

export const textBlock = (html = ''): Block => newBlock('text', html ? { html } : {});

export const tableBlock = (html: string): Block => newBlock('table', { html });

export const embedBlock = (url: string): Block => newBlock('embed', { url });

export const imageBlock = (fields: { image?: string; alt?: string } = {}): Block => newBlock('image', fields);

/** One block for images that are yet to arrive, and the path of each. */
export function blockForImages(count: number): { block: Block; paths: string[] } {
  if (count === 1) return { block: imageBlock(), paths: ['image'] };
  const images = Array.from({ length: count }, () => ({}));
  return { block: newBlock('gallery', { images }), paths: images.map((_, index) => `images.${index}.image`) };
}

export const isText = (block?: Block): boolean => block?.type === 'text';

export const htmlOf = (block: Block): string => textAt(block.fields, 'html');

export const withHtml = (block: Block, html: string): Block => ({ ...block, fields: { ...block.fields, html } });

export const withoutBlankStart = (html: string): string => html.replace(BLANK_LINES, '');

export const isBlankText = (block: Block): boolean => isText(block) && withoutBlankStart(htmlOf(block)) === '';

/** So that a key costs only the block that it changes. */
const LINES = new WeakMap<Block, string>();

/** What the form's input holds. An empty text is only a place for the caret. */
export function toLines(tree: BlockTree): string {
  const withoutBlanks = (list: Block[]): Block[] => list.filter((block) => !isBlankText(block));
  function lineOf(block: Block): string {
    const line = LINES.get(block) ?? JSON.stringify(tree.mapLists(withoutBlanks, [block])[0]);
    LINES.set(block, line);
    return line;
  }
  return withoutBlanks(tree.blocks).map(lineOf).join('\n');
}
