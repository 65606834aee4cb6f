import type { OwnExpressions } from './own-expressions';
import { MARK_PLACEHOLDER, type ScriptProgram } from './sandbox/protocol';
import { styleError } from './style-error';

const lineBreaksOf = (text: string): string => text.replace(/[^\n]/g, '');

/** Turns HTML with `<% %>` blocks into one program, whose lines are those of the file. */
export function prepareScript(text: string, path: string, expressions: OwnExpressions): ScriptProgram {
  let line = 1;
  const parts = text.split(/(<%--.*?--%>|<%.*?%>)/s).map((part, index) => {
    const place = { file: path, line };
    const isBlock = index % 2 === 1;
    if (!isBlock && part.includes('<%')) {
      const linesBefore = lineBreaksOf(part.slice(0, part.indexOf('<%'))).length;
      throw styleError(`${path}:${line + linesBefore}: This <% is not closed by %>.`);
    }
    line += lineBreaksOf(part).length;
    const marked = expressions.mark(part, place, (number) => `${MARK_PLACEHOLDER}${number}.`, isBlock);
    if (!isBlock) {
      const statement = part ? `lum_out.print(${JSON.stringify(marked)});` : '';
      return statement + lineBreaksOf(part);
    }
    if (part.startsWith('<%--')) return lineBreaksOf(part);
    const code = closeLineComment(marked.slice(2, -2));
    return code.startsWith('=')
      ? `lum_out.printEscaped(${code.slice(1).replace(/;(\s*)$/, '$1')});`
      : `${fromNashorn(code)}${endOfStatement(code)}`;
  });
  return { kind: 'script', path, code: parts.join('') };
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

/** LumisXP's engine has a `for each` loop. */
function fromNashorn(code: string): string {
  return code.replace(/\bfor\s+each\s*\(\s*((?:var\s+|let\s+)?[\w$]+)\s+in\b/g, 'for ($1 of');
}
