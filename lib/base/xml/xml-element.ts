import { escapeXml } from './escape-xml';
import { writeElement } from './write-xml';

/** An element that remembers where it was written, so that a problem can name its file and line. */
export class XmlElement {
  /** Without its prefix. A reader may mend its letter case. */
  name: string;
  readonly content: (XmlElement | string)[] = [];

  constructor(
    readonly qualifiedName: string,
    readonly attributes: Record<string, string>,
    readonly file: string,
    readonly line: number,
  ) {
    this.name = qualifiedName.slice(qualifiedName.indexOf(':') + 1);
  }

  get elements(): XmlElement[] {
    return this.content.filter((node) => typeof node !== 'string');
  }

  get text(): string {
    return this.content
      .filter((node) => typeof node === 'string')
      .join('')
      .trim();
  }

  get innerXml(): string {
    return this.content.map((node) => (typeof node === 'string' ? escapeXml(node) : node.outerXml)).join('');
  }

  get outerXml(): string {
    return writeElement(this.qualifiedName, this.attributes, this.innerXml);
  }

  /** In document order. */
  descendantsAndSelf(): XmlElement[] {
    return [this, ...this.elements.flatMap((child) => child.descendantsAndSelf())];
  }

  /** The elements at a path of names, such as `interfaces/interface`. */
  all(path: string): XmlElement[] {
    let matches: XmlElement[] = [this];
    for (const name of path.split('/')) {
      matches = matches.flatMap((parent) => parent.elements.filter((child) => child.name === name));
    }
    return matches;
  }

  first(path: string): XmlElement | undefined {
    return this.all(path)[0];
  }
}
