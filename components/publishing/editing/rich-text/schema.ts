import { type Attribute, Extension, type Extensions, Mark, Node } from '@tiptap/core';
import Image from '@tiptap/extension-image';
import { ListItem } from '@tiptap/extension-list';
import { TableKit } from '@tiptap/extension-table';
import StarterKit from '@tiptap/starter-kit';
import { PlacedBlock } from './placed-block';

// The editor has no buttons for these, and must not drop them from a text that has them.
const BOXES = [
  'div',
  'section',
  'article',
  'aside',
  'header',
  'footer',
  'nav',
  'hgroup',
  'figure',
  'details',
  'dl',
  'dd',
];
const LINES = ['figcaption', 'summary', 'dt', 'address'];
const SPANS = [
  'span',
  'abbr',
  'bdi',
  'bdo',
  'cite',
  'code',
  'data',
  'del',
  'dfn',
  'ins',
  'kbd',
  'mark',
  'q',
  'samp',
  'small',
  'sub',
  'sup',
  'time',
  'var',
];

const BLOCKS = [
  'paragraph',
  'heading',
  'blockquote',
  'bulletList',
  'orderedList',
  'listItem',
  'codeBlock',
  'horizontalRule',
  'table',
  'tableRow',
  'tableCell',
  'tableHeader',
];
const PRESERVED_ATTRIBUTES: [types: string[], names: string[]][] = [
  [
    [...BLOCKS, 'image', 'bold', 'italic', 'underline', 'strike'],
    ['class', 'id', 'lang', 'dir'],
  ],
  [BLOCKS, ['style', 'title']],
  [['link'], ['id', 'name', 'lang', 'dir', 'hreflang']],
  [['image'], ['srcset', 'sizes', 'loading']],
  [
    ['tableCell', 'tableHeader'],
    ['scope', 'headers'],
  ],
  [['orderedList'], ['reversed']],
  [['blockquote'], ['cite']],
];

const preservedAttributes = Extension.create({
  name: 'keptAttributes',
  addGlobalAttributes: () =>
    PRESERVED_ATTRIBUTES.map(([types, names]) => ({
      types,
      attributes: Object.fromEntries(
        names.map((name): [string, Attribute] => [
          name,
          { default: null, keepOnSplit: false, parseHTML: (element) => element.getAttribute(name) },
        ]),
      ),
    })),
});

const SAFE_ATTRIBUTE = /^(class|id|lang|dir|title|style|open|datetime)$/;

/** An element that is written back as it was read. */
const passThrough = (
  tags: string[],
): { addAttributes: () => Record<string, Attribute>; parseHTML: () => { tag: string; priority: number }[] } => ({
  addAttributes: () => ({
    tag: { default: tags[0], rendered: false, parseHTML: (element) => element.localName },
    own: {
      default: {},
      parseHTML: (element) =>
        Object.fromEntries(
          [...element.attributes]
            .filter(({ name }) => SAFE_ATTRIBUTE.test(name))
            .map(({ name, value }) => [name, value]),
        ),
      renderHTML: ({ own }) => own as Record<string, string>,
    },
  }),
  parseHTML: () => tags.map((tag) => ({ tag, priority: 60 })),
});

const container = (name: string, content: string, tags: string[]): Node =>
  Node.create({
    name,
    // eslint-disable-next-line no-restricted-syntax -- Tiptap's content expression, not a table
    content,
    group: 'block',
    defining: true,
    ...passThrough(tags),
    renderHTML: ({ node, HTMLAttributes }) => [String(node.attrs.tag), HTMLAttributes, 0],
  });

export const EXTENSIONS: Extensions = [
  StarterKit.configure({
    code: false,
    listItem: false,
    trailingNode: false,
    link: { openOnClick: false, defaultProtocol: 'https', HTMLAttributes: { target: null, rel: null } },
  }),
  // An item may begin with a heading.
  ListItem.extend({ content: 'block+' }),
  Image.configure({ inline: true }),
  TableKit,
  PlacedBlock,
  container('box', 'block+', BOXES),
  container('line', 'inline*', LINES),
  Mark.create({
    name: 'span',
    excludes: '',
    ...passThrough(SPANS),
    renderHTML: ({ mark, HTMLAttributes }) => [String(mark.attrs.tag), HTMLAttributes, 0],
  }),
  preservedAttributes,
];
