export interface Token {
  kind: 'literal' | 'number' | 'variable' | 'name' | 'symbol';
  text: string;
}

const NAME = String.raw`[\p{L}_][\p{L}\p{N}\p{M}_.\u00B7-]*`;
const TOKEN = new RegExp(
  String.raw`\s*(?:(?<literal>"[^"]*"|'[^']*')|(?<number>\d+(?:\.\d*)?(?:[eE][+-]?\d+)?|\.\d+)|(?<variable>\$\s*${NAME}(?::${NAME})?)|` +
    String.raw`(?<name>${NAME}(?::(?:${NAME}|\*))?)|(?<symbol>::|\.\.|//|!=|<=|>=|[-()[\].@,/|+=<>*]))\s*`,
  'uy',
);

/** Splits an XPath 1.0 expression. Whatever later versions added to the syntax is refused. */
export function tokenize(expression: string): Token[] {
  const tokens: Token[] = [];
  for (let position = 0; position < expression.trimEnd().length; position = TOKEN.lastIndex) {
    TOKEN.lastIndex = position;
    const groups = TOKEN.exec(expression)?.groups ?? {};
    const [kind, text] = Object.entries(groups).find(([, found]) => found !== undefined) ?? [];
    if (!kind || !text) {
      throw new Error(`"${expression.slice(position, position + 20).trim()}" is not XPath 1.0, in ${expression}`);
    }
    tokens.push({ kind: kind as Token['kind'], text });
  }
  return tokens;
}

/** Splits an attribute value template into its fixed texts and, at the odd places, its expressions. */
export function splitTemplate(template: string): string[] {
  const parts = [''];
  for (const [whole, expression] of template.matchAll(/\{\{|\}\}|\{((?:"[^"]*"|'[^']*'|[^}"'])*)\}|[^]/g)) {
    if (expression !== undefined) parts.push(expression, '');
    else if (whole === '{') throw new Error(`A "{" is not closed in ${template}`);
    else parts[parts.length - 1] += whole === '}' ? '}}' : whole;
  }
  return parts;
}
