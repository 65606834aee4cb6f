// XSLT 1.0 lets a processor recover from these mistakes. Xalan does, so styles written for it contain them.
import { XmlElement } from '@/lib/base/xml';

type Content = XmlElement | string;

const isAttribute = (node: Content): boolean => typeof node !== 'string' && node.qualifiedName.endsWith(':attribute');

function surelyWritesChild(node: Content): boolean {
  if (typeof node === 'string') return node.trim() !== '';
  return !node.qualifiedName.includes(':') || ['element', 'comment', 'processing-instruction'].includes(node.name);
}

/** An attribute that comes after a child node is ignored. */
export function withoutLateAttributes(content: Content[]): Content[] {
  const firstChild = content.findIndex(surelyWritesChild);
  return content.filter((node, index) => firstChild === -1 || index < firstChild || !isAttribute(node));
}

/** Of an `xsl:element` with such a name, only the content is written. */
export function hasUnusableName(
  { attributes: { name = '', namespace } }: XmlElement,
  namespaces: Record<string, string>,
): boolean {
  if (name.includes('{')) return false;
  const match = /^(?:([\p{L}_][\p{L}\p{N}_.-]*):)?[\p{L}_][\p{L}\p{N}_.-]*$/u.exec(name);
  if (!match) return true;
  const [, prefix] = match;
  if (prefix === undefined || prefix === 'xml') return false;
  return namespace === undefined && !(prefix in namespaces);
}

export function withoutAttributes({ qualifiedName, attributes, file, line, content }: XmlElement): XmlElement {
  const copy = new XmlElement(qualifiedName, attributes, file, line);
  copy.content.push(...content.filter((node) => !isAttribute(node)));
  return copy;
}
