// Where a project's definitions and styles name code that cannot run here.
import type { XmlElement } from '@/lib/base/xml';
import { blanked, lineAt, type Place } from './findings';
import { withoutComments } from './java-sources';
import { type Role, roleNamedBy, STYLE_CALL } from './remedies';

export interface Mention {
  /** A class with its package, or the path of a script as it is written. */
  name: string;
  isScript?: boolean;
  place: Place;
  role?: Role;
  /** Of the element and of those around it, one of which a folder's own report names. */
  lines?: number[];
}

const CLASS_NAME = /^(?:[a-z_][\w$]*\.)+[A-Z][\w$]*$/;
const NAMES_CLASS = /class(-?name)?$|IURLResolver$/i;
const NAMES_SCRIPT = /scriptPath$/i;

export const isForeignFile = (path: string): boolean => /\.(groovy|jspf?|jspx|tag)$/i.test(path);

/** @param ownClasses those that the project has the source of, which count wherever they are named */
export function mentionsInXml(root: XmlElement, ownClasses: Set<string>): Mention[] {
  const mentions: Mention[] = [];
  function visit(element: XmlElement, around: XmlElement[]): void {
    const { name: tag, attributes, file, line } = element;
    const property = around.find(({ name }) => name === 'property')?.attributes.name;
    const lines = [line, ...around.map((outer) => outer.line)];
    const slots = [
      ...Object.entries(attributes).map(([key, value]) => ({ key, value, naming: `${tag} ${key}` })),
      { key: property ?? tag, value: element.text, naming: property ?? `${tag} ${around[0]?.name ?? ''}` },
    ];
    for (const { key, value: written, naming } of slots) {
      const value = written.trim();
      const isClass = ownClasses.has(value.replace(/\$.*/, '')) || (NAMES_CLASS.test(key) && CLASS_NAME.test(value));
      const isScript = !/\s/.test(value) && (isForeignFile(value) || NAMES_SCRIPT.test(key));
      const isReplaced = isClass && attributes.scriptPath !== undefined;
      if ((!isClass && !isScript) || isReplaced || !value) continue;
      const role = roleNamedBy(naming) ?? roleNamedBy(around[0]?.name ?? '');
      const name = isClass ? value.replace(/\$.*/, '') : value;
      const place = { file, line, note: `<${element.qualifiedName}>` };
      mentions.push({ name, isScript: !isClass, place, role: tag === 'style' ? undefined : role, lines });
    }
    for (const child of element.elements) visit(child, [element, ...around]);
  }
  visit(root, []);
  return mentions;
}

const JAVA_NAMESPACE =
  /xmlns:([\w.-]+)\s*=\s*["'](?:xalan:\/\/|java:|class:|http:\/\/xml\.apache\.org\/(?:xalan|xslt)\/java\/?|(?=(?:[a-z]\w*\.)+[A-Z]\w*["']))([\w.$]*)["']/g;

/** The class in `a.b.Class.method`, or else all of it. */
const classIn = (path: string): string => /^(?:[a-z_][\w$]*\.)*[A-Z]\w*/.exec(path)?.[0] ?? path;

const callAt = (name: string, file: string, line: number, call: string): Mention => ({
  name: classIn(name),
  place: { file, line, note: `calls ${call}` },
  role: STYLE_CALL,
});

export function mentionsInXsl(file: string, whole: string): Mention[] {
  const text = whole.replace(/<!--[^]*?-->/g, blanked);
  const namespaces = new Map(Array.from(text.matchAll(JAVA_NAMESPACE), ([, prefix, name]) => [prefix, name]));
  return [...text.matchAll(/(?<![\w.-])([\w.-]+):([\w.-]+)\s*\(/g)].flatMap(({ 1: prefix, 2: call = '', index }) => {
    const namespace = namespaces.get(prefix);
    if (namespace === undefined) return [];
    const name = [namespace, call].filter(Boolean).join('.');
    // Without a class, it is a method of what another call has returned.
    return /(^|\.)[A-Z]/.test(name) ? callAt(name, file, lineAt(text, index), `${prefix}:${call}()`) : [];
  });
}

const JAVA_IN_SCRIPT =
  /Java\.type\(\s*["']([\w.$]+)|(?<![\w.$'"/])(?:Packages\.([\w.$]+)|((?:javax?|lumis|org|com|br|net)\.(?:[a-z_]\w*\.)+[A-Z][\w.$]*))|importPackage\(\s*([a-z][\w.]*)/g;

export function mentionsInScript(file: string, whole: string): Mention[] {
  // What is outside the blocks goes to the browser.
  const parts = whole.replace(/<%--[^]*?--%>/g, blanked).split(/(<%[^]*?%>)/);
  const code = parts.map((part, index) => (index % 2 === 1 ? withoutComments(part) : blanked(part))).join('');
  return Array.from(code.matchAll(JAVA_IN_SCRIPT), ({ 1: typed, 2: packaged, 3: bare, 4: imported, index }) => {
    const name = typed ?? packaged ?? bare ?? imported ?? '';
    return callAt(name, file, lineAt(code, index), name);
  });
}
