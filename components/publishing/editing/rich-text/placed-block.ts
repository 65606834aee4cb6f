// A block inside a text is one piece, which is selected, moved and removed whole.
import { type Attribute, type Editor, Node } from '@tiptap/core';
import { placeholderJson, readPlaceholderJson, recognizeEmbed } from '@/lib/definitions/rules';

export const PLACED_BLOCK = 'placedBlock';

type Fields = Record<string, unknown>;

export function fieldsOf(attributes: Record<string, unknown>): Fields {
  const fields = readPlaceholderJson(String(attributes.fields));
  return typeof fields === 'object' ? { ...fields } : {};
}

export const textOf = (value: unknown): string => (typeof value === 'string' ? value : '');

export function insertEmbed(editor: Editor, fields: Fields): void {
  editor.commands.insertContent({ type: PLACED_BLOCK, attrs: { block: 'embed', fields: placeholderJson(fields) } });
  // Otherwise the new block would be selected, and the next key would replace it.
  if (editor.isActive(PLACED_BLOCK)) editor.commands.createParagraphNear();
}

/** An element around the editor may tell what the types are called, in `data-block-names`. */
function nameOfType({ options: { element } }: Editor, type: string): string {
  const mount = element && 'mount' in element ? element.mount : undefined;
  const names = mount?.closest<HTMLElement>('[data-block-names]')?.dataset.blockNames ?? '{}';
  const name = textOf((JSON.parse(names) as Fields)[type]);
  return name || type.replace(/^./, (letter) => letter.toUpperCase());
}

/** Its title, and where it is from. */
function describe(editor: Editor, attributes: Record<string, unknown>): [string, string] {
  const { title, label, text, caption, url } = fieldsOf(attributes);
  const words = [title, label, text, caption].map(textOf).find(Boolean) ?? '';
  const kind = recognizeEmbed(textOf(url))?.provider ?? nameOfType(editor, textOf(attributes.block));
  return [words ? `${kind} · ${words}` : kind, textOf(url)];
}

const dataAttribute = (name: string, fallback: string | null): Attribute => ({
  default: fallback,
  parseHTML: (element) => element.getAttribute(`data-${name}`),
  renderHTML: (attributes) => ({ [`data-${name}`]: attributes[name] as string | null }),
});

export const PlacedBlock = Node.create({
  name: PLACED_BLOCK,
  group: 'block',
  atom: true,
  draggable: true,
  addAttributes: () => ({
    block: dataAttribute('block', 'embed'),
    fields: dataAttribute('fields', '{}'),
    choices: dataAttribute('choices', null),
  }),
  parseHTML: () => [{ tag: 'div[data-block]:empty', priority: 70 }],
  renderHTML: ({ HTMLAttributes }) => ['div', HTMLAttributes],
  addNodeView:
    () =>
    ({ node, editor }) => {
      const [title, detail] = describe(editor, node.attrs);
      const dom = document.createElement('div');
      dom.className = 'lum-placed-block';
      dom.appendChild(document.createElement('strong')).textContent = title;
      dom.appendChild(document.createElement('small')).textContent = detail;
      return { dom };
    },
});
