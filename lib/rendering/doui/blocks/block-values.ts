import { BLOCK_FIELD_MARK, BLOCK_LIST_MARK } from '@/lib/base/routing';
import { type FieldValue, fieldValue } from '@/lib/definitions/fields';
import type { FileInfo } from '@/lib/model/media';
import type { Row } from '../views';
import { attributes, Markup, markup } from './markup';

/** The values of a block, or of an entry inside it, as its view asks for them. */
export class BlockValues {
  constructor(
    readonly row: Row,
    /** In the editor, an empty text is shown too, and says which field it is. */
    readonly isCanvas: boolean,
    /** Of a value in the block's `fields`, by its field's id. */
    private readonly pathOf = (id: string): string => id,
  ) {}

  /** Formatted. An address is the one that a visitor should get. */
  text(id: string): string {
    return this.row.values[id] ?? '';
  }

  stored(id: string): FieldValue {
    return fieldValue(this.row.data ?? {}, id);
  }

  files(id: string): FileInfo[] {
    return this.row.files?.[id] ?? [];
  }

  /** The attribute by which the editor finds a field's element. */
  mark(id: string): Markup {
    return attributes({ [BLOCK_FIELD_MARK]: this.isCanvas ? this.pathOf(id) : undefined });
  }

  /** What the editor clicks to fill an empty field that is not typed. */
  placeholder(id: string, className: string): Markup | undefined {
    return this.isCanvas ? markup`<div class="${className}"${this.mark(id)}></div>` : undefined;
  }

  /** A plain text in an element of its own, where it can be typed in place. */
  element(tag: string, id: string, className?: string): Markup | undefined {
    if (!this.text(id) && !this.isCanvas) return undefined;
    return markup`<${tag}${attributes({ class: className })}${this.mark(id)}>${this.text(id)}</${tag}>`;
  }

  /** The page has its `h1` already, so one that was pasted becomes an `h2`. */
  richText(id: string): Markup | undefined {
    if (!this.text(id) && !this.isCanvas) return undefined;
    const html = this.text(id).replace(/<(\/?)h1\b/g, '<$1h2');
    return markup`<div class="lum-html"${this.mark(id)}>${new Markup(html)}</div>`;
  }

  /** The blocks inside this one. */
  blocks(id: string): Markup {
    const mark = attributes({ [BLOCK_LIST_MARK]: this.isCanvas ? this.pathOf(id) : undefined });
    return markup`<div class="lum-blocks"${mark}>${new Markup(this.text(id))}</div>`;
  }

  /** Of a list of single values. Each has its value under the id of the list's field. */
  entries(id: string): BlockValues[] {
    const rows = this.row.parts?.[id] ?? [];
    return rows.map((row, index) => new BlockValues(row, this.isCanvas, () => `${this.pathOf(id)}.${index}`));
  }

  /** Of a list of groups. */
  groups(id: string): BlockValues[] {
    return this.entries(id).flatMap(({ row }, index) => {
      const [members] = Object.values(row.parts ?? {}).flat();
      const pathOf = (member: string): string => `${this.pathOf(id)}.${index}.${member}`;
      return members ? new BlockValues(members, this.isCanvas, pathOf) : [];
    });
  }
}
