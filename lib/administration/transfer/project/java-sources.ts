// Reads no more of Java than tells a class's role. Nothing is compiled or run.
import { posix } from 'node:path';
import { blanked, lineAt } from './findings';

export interface JavaSource {
  /** With its package. */
  name: string;
  simpleName: string;
  file: string;
  line: number;
  lineCount: number;
  /** The simple names of what it extends and implements. */
  supertypes: string[];
  annotations: string[];
  imports: string[];
  /** Those that may be the names of classes. */
  words: Set<string>;
}

const COMMENTS_AND_STRINGS = /\/\*[^]*?\*\/|\/\/.*|"""[^]*?"""|"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'/g;

export const withoutComments = (code: string): string =>
  code.replace(COMMENTS_AND_STRINGS, (part) => (part.startsWith('/') ? blanked(part) : part));

function withoutTypeArguments(header: string): string {
  const shorter = header.replace(/<[^<>]*>/g, ' ');
  return shorter === header ? header : withoutTypeArguments(shorter);
}

export function readJavaSource(file: string, text: string): JavaSource {
  const code = text.replace(COMMENTS_AND_STRINGS, blanked);
  const simpleName = posix.parse(file).name;
  const packageName = /^\s*package\s+([\w.]+)/m.exec(code)?.[1];
  const declarations = [...code.matchAll(/(?<![.\w])(?:class|interface|enum|record)\s+([\w$]+)([^{;]*)\{/g)];
  const declaration = declarations.find(([, name]) => name === simpleName);
  const header = withoutTypeArguments(declaration?.[2] ?? '');
  const inherited = /\b(?:extends|implements)\b(.*)/s.exec(header)?.[1] ?? '';
  const annotations = code.slice(0, declaration?.index ?? 0).matchAll(/@(?:\w+\.)*(\w+)/g);
  return {
    name: packageName ? `${packageName}.${simpleName}` : simpleName,
    simpleName,
    file,
    line: lineAt(code, declaration?.index ?? 0),
    lineCount: text.trimEnd().split('\n').length,
    supertypes: inherited.match(/\b[A-Z][\w$]*/g) ?? [],
    annotations: Array.from(annotations, ([, name = '']) => name),
    imports: Array.from(code.matchAll(/^\s*import\s+(?:static\s+)?([\w.*]+)/gm), ([, name = '']) => name),
    words: new Set(code.match(/\b[A-Z][\w$]*/g)),
  };
}

export const isTest = ({ file, imports }: JavaSource): boolean =>
  /(^|\/)src\/test\//.test(file) || imports.some((name) => /^org\.(junit|testng)\./.test(name));

/** The project's other classes that one of them refers to. */
export function classesUsedBy(source: JavaSource, all: JavaSource[]): JavaSource[] {
  const packageOf = ({ name, simpleName }: JavaSource): string => name.slice(0, -simpleName.length);
  const isInScope = (other: JavaSource): boolean =>
    packageOf(other) === packageOf(source) ||
    source.imports.some((name) => name === `${packageOf(other)}*` || `${name}.`.startsWith(`${other.name}.`));
  return all.filter((other) => other !== source && source.words.has(other.simpleName) && isInScope(other));
}
