import type { Snapshot } from '@/lib/base/files';
import { didYouMean, errorMessage } from '@/lib/base/platform';
import { decodeXml, parseXml, XmlElement } from '@/lib/base/xml';
import { XPathHelper } from '@/lib/base/xml/xpath';
import type { Report } from './report';
import { STRUCTURE } from './vocabulary';

const INCLUDE = '#include';

/** Reads a definition file, with its includes expanded and all that Portico does not know in it reported. */
export function readDocument(files: Snapshot, name: string, rootName: string, report: Report): XmlElement | undefined {
  const [file, bytes] = [...files].find(([path]) => path.toLowerCase() === name) ?? [];
  if (!file || !bytes) return undefined;
  const readInclude = (comment: string, line: number): XmlElement | undefined => {
    const path = /^\s*#include\s*\(\s*xpath\s*:\s*(["'])(.*)\1\s*\)\s*$/s.exec(comment)?.[2];
    if (path) return new XmlElement(INCLUDE, { path }, file, line);
    if (comment.trimStart().startsWith(INCLUDE)) report.warn({ file, line }, 'Only #include(xpath: "…") is supported.');
    return undefined;
  };
  const root = report.attempt(() => parseXml(bytes, file, readInclude));
  if (!root) return undefined;
  if (root.name.toLowerCase() !== rootName.toLowerCase()) {
    return report.error(root, `The root is <${root.name}>, and must be <${rootName}>.`);
  }
  expandIncludes(root, decodeXml(bytes, file), report);
  checkStructure(root, rootName, report);
  return root;
}

function expandIncludes(root: XmlElement, text: string, report: Report): void {
  const all = root.descendantsAndSelf();
  if (!all.some(({ name }) => name === INCLUDE)) return;
  const helper = new XPathHelper(text);
  const written = all.filter(({ name }) => name !== INCLUDE);
  // XPath needs a DOM of the same text. Both trees list their elements in document order.
  const elementOf = new Map(helper.selectNodes('//*').map((node, index) => [node, written[index]]));

  function select(include: XmlElement, parent: XmlElement): XmlElement[] {
    try {
      const selected = helper.selectNodes(include.attributes.path ?? '').flatMap((node) => elementOf.get(node) ?? []);
      if (selected.length === 0) report.warn(include, 'This #include selects nothing.');
      if (selected.some((element) => element.descendantsAndSelf().includes(parent))) {
        throw new Error('It would include itself.');
      }
      return selected;
    } catch (error) {
      report.error(include, `This #include cannot be used. ${errorMessage(error)}`);
      return [];
    }
  }
  for (const parent of written) {
    const expanded = parent.content.flatMap<XmlElement | string>((node) =>
      typeof node !== 'string' && node.name === INCLUDE ? select(node, parent) : node,
    );
    parent.content.splice(0, Infinity, ...expanded);
  }
}

/**
 * Warns of attributes and children that the element may not have. It also mends letter case, so that readers find
 * `isPrimarykey` under its usual spelling.
 */
export function checkStructure(element: XmlElement, name: string, report: Report): void {
  const allowed = Object.hasOwn(STRUCTURE, name) ? STRUCTURE[name]?.split(/\s+/) : undefined;
  if (!allowed) return;
  const attributeNames = allowed.filter((entry) => entry.startsWith('@')).map((entry) => entry.slice(1));
  const childNames = allowed.filter((entry) => !entry.startsWith('@'));

  for (const [attribute, value] of Object.entries(element.attributes)) {
    if (/^(xmlns|xsi:)/.test(attribute)) continue;
    const spelling = findSpelling(attribute, attributeNames);
    if (spelling) {
      element.attributes[spelling] = value;
    } else {
      const advice = didYouMean(attribute, attributeNames);
      report.warn(element, `The attribute "${attribute}" of <${name}> is not supported, and is ignored.${advice}`);
    }
  }
  for (const child of element.elements) {
    const spelling = findSpelling(child.name, childNames);
    if (spelling) {
      child.name = spelling;
      checkStructure(child, spelling, report);
    } else {
      const advice = didYouMean(child.name, childNames);
      report.warn(child, `<${child.name}> in <${name}> is not supported, and is ignored.${advice}`);
    }
  }
}

function findSpelling(written: string, names: string[]): string | undefined {
  return names.find((name) => name.toLowerCase() === written.toLowerCase());
}
