import { posix } from 'node:path';
import { decodeSource, type Snapshot } from '@/lib/base/files';
import { findSpans, type Span } from './find-spans';
import type { OwnExpressions } from './own-expressions';
import { MARK_PLACEHOLDER, type ScriptProgram } from './sandbox/protocol';
import { styleError } from './style-error';

const lineBreaksOf = (text: string): string => text.replace(/[^\n]/g, '');

interface Part {
  text: string;
  isBlock: boolean;
}

const print = (text: string): string => (text ? `lum_out.print(${JSON.stringify(text)});` : '');

const INCLUDE = /#lum_include\(\s*(['"])(.+?)\1\s*\)/g;

/** Turns HTML with `<% %>` blocks into one program, whose lines are those of the file. */
export function prepareScript(files: Snapshot, path: string, text: string, expressions: OwnExpressions): ScriptProgram {
  let line = 1;

  /** It runs in the same global scope, and takes up no lines. */
  function include(namedPath: string): string {
    const relative = posix.join(posix.dirname(path), namedPath);
    const byEnding = [...files.keys()].filter((file) => `/${namedPath}`.endsWith(`/${file.replace(/^def\//, '')}`));
    const [longest = ''] = byEnding.sort((a, b) => b.length - a.length);
    const bytes = files.get(relative) ?? files.get(longest);
    if (!bytes) {
      throw styleError(`${path}:${line}: ${namedPath} is not in the style’s folder, and cannot be read.`, 422);
    }
    return `(0, eval)(${JSON.stringify(fromRhino(decodeSource(bytes)))});`;
  }

  function compile({ text: part, isBlock }: Part): string {
    if (!isBlock && part.includes('<%')) {
      const linesBefore = lineBreaksOf(part.slice(0, part.indexOf('<%'))).length;
      throw styleError(`${path}:${line + linesBefore}: This <% is not closed by %>.`);
    }
    if (part.startsWith('<%--')) return lineBreaksOf(part);
    const marked = expressions.mark(part, { file: path, line }, (number) => `${MARK_PLACEHOLDER}${number}.`, isBlock);
    if (!isBlock) return print(marked) + lineBreaksOf(part);
    const code = fromRhino(closeLineComment(marked.slice(2, -2)));
    if (code.startsWith('=')) return `lum_out.printEscaped(${code.slice(1).replace(/;(\s*)$/, '$1')});`;
    return code.replace(INCLUDE, (_, _quote, namedPath: string) => include(namedPath)) + endOfStatement(code);
  }

  function compileSpan(span: Span<Part>): string {
    const marks = expressions.markSpan(span, { file: path, line });
    const gaps = span.gaps.map(compile);
    const statements = marks.map((name, index) => print(`${MARK_PLACEHOLDER}${name}.`) + (gaps[index] ?? ''));
    return statements.join('') + lineBreaksOf(span.source);
  }

  const parts = text.split(/(<%--.*?--%>|<%.*?%>)/s).map((part, index) => ({ text: part, isBlock: index % 2 === 1 }));
  const statements = findSpans(parts, (part) => (part.isBlock ? undefined : part.text)).map((piece) => {
    const code =
      'source' in piece ? compileSpan(piece) : compile({ ...piece.node, text: piece.text ?? piece.node.text });
    line += lineBreaksOf(code).length;
    return code;
  });
  return { kind: 'script', path, code: statements.join('') };
}

/** A `//` comment at the end of a block would swallow what follows it on the line. Strings are stepped over. */
function closeLineComment(code: string): string {
  return code.replace(
    /"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'|`[^`]*`|\/\*[^]*?\*\/|\\.|(\/\/[^\n]*$)/g,
    (match, comment?: string) => (comment ? '' : match),
  );
}

/** A block may end in the middle of a statement: `if (x) {`, `} else`, `case 1:`, or `}` before an `else`. */
function endOfStatement(code: string): string {
  const mayContinue = /(^|[{}:;,(]|\belse|^\s*(if|for|while)\s*\([^{};]*\))\s*$/.test(code);
  if (!mayContinue) return ';';
  const endsAssignment = /=\s*(\{[^]*|function[^]*)\}\s*$/.test(code);
  return endsAssignment ? ';' : ' ';
}

/** LumisXP's engine has a `for each` loop, and its strings are Java's, whose length is a method. Strings are stepped over. */
function fromRhino(code: string): string {
  return code
    .replace(/\bfor\s+each\s*\(\s*((?:var\s+|let\s+)?[\w$]+)\s+in\b/g, 'for ($1 of')
    .replace(
      /("(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*')|\.length\(\)/g,
      (_, string?: string) => string ?? '.lum_length()',
    );
}
