import { DOMParser } from '@xmldom/xmldom';
import xpath from 'xpath';

export type NodeMap = { [name: string]: string | NodeMap | (string | NodeMap)[] };

const isText = (node: Node): boolean => xpath.isTextNode(node) || xpath.isCDATASection(node);
const childrenOf = (node: Node): Node[] => Array.from(node.childNodes ?? []).filter((child) => !xpath.isComment(child));

/** Selects from one document, and turns its nodes into plain objects. */
export class XPathHelper {
  readonly document: Document;
  private readonly select: xpath.XPathSelect;

  constructor(xml: string) {
    const onError = (level: string, message: string): void => {
      if (level === 'fatalError') throw new Error(message);
    };
    // xmldom has the DOM's behaviour under types of its own.
    this.document = new DOMParser({ onError, locator: false }).parseFromString(xml, 'text/xml') as unknown as Document;
    const declared = Array.from(this.document.documentElement.attributes).filter(({ prefix }) => prefix === 'xmlns');
    this.select = xpath.useNamespaces(Object.fromEntries(declared.map(({ localName, value }) => [localName, value])));
  }

  valueOf(path: string, context: Node = this.document): string {
    return this.select(`string(${path})`, context) as string;
  }

  selectNodes(path: string, context: Node = this.document): Node[] {
    const selected = this.select(path, context);
    if (!Array.isArray(selected)) throw new Error(`The XPath ${path} gives a ${typeof selected}, not nodes.`);
    return selected;
  }

  selectSingleNode(path: string, context?: Node): Node | null {
    return this.selectNodes(path, context)[0] ?? null;
  }

  getMaps(path: string, context?: Node): NodeMap[] {
    return this.selectNodes(path, context).map((node) => this.toMap(node));
  }

  getMap(path: string, context?: Node): NodeMap | null {
    const node = this.selectSingleNode(path, context);
    return node && this.toMap(node);
  }

  /** Attributes become `$name`. An element of text alone keeps its text under `$`; any other keeps only its elements. */
  toMap(node: Node): NodeMap {
    // Without a prototype, `__proto__` and `constructor` are names like any other.
    const map = Object.create(null) as NodeMap;
    if (xpath.isElement(node)) for (const { name, value } of Array.from(node.attributes)) map[`$${name}`] = value;
    const children = childrenOf(node);
    if (children.every(isText)) map.$ = node.textContent ?? node.nodeValue ?? '';

    for (const child of children.filter(xpath.isElement)) {
      const isSimple = child.attributes.length === 0 && childrenOf(child).every(isText);
      const value = isSimple ? (child.textContent ?? '') : this.toMap(child);
      const earlier = map[child.nodeName];
      if (Array.isArray(earlier)) earlier.push(value);
      else if (earlier !== undefined) map[child.nodeName] = [earlier, value];
      else map[child.nodeName] = isAlwaysArray(child, node.nodeName) ? [value] : value;
    }
    return map;
  }
}

function isAlwaysArray(element: Element, parentName: string): boolean {
  const marked = element.getAttribute('lumIsArray');
  if (marked === 'true' || marked === 'false') return marked === 'true';
  return parentName === `${element.nodeName}s` || (element.nodeName === 'row' && parentName === 'data');
}
