import type { Token } from './xpath-tokens';

const AXES =
  /^(self|child|parent|attribute|namespace|(ancestor|descendant)(-or-self)?|(following|preceding)(-sibling)?)$/;

/** With those of later versions of XPath, on which the compiler has the last word. */
const KEYWORDS = new Set(
  `and or div mod eq ne lt le gt ge is to idiv union intersect except instance of treat cast castable as
  for some every in return satisfies`.split(/\s+/),
);

const OPENERS: Record<string, string> = { ')': '(', ']': '[' };

/** An operand must follow these, and none of them begins one. */
const INFIXES = ['=', '!=', '<', '<=', '>', '>=', '|', ',', '::'];
const PREFIXES = ['+', '-', '@', '//'];

const isOperand = ({ kind, text }: Token): boolean => kind !== 'symbol' && !KEYWORDS.has(text);
const endsOperand = (token: Token): boolean => isOperand(token) || [')', ']', '.', '..'].includes(token.text);

function findUnbalanced(tokens: Token[]): string | undefined {
  const open: string[] = [];
  for (const { text } of tokens) {
    if (text === '(' || text === '[') open.push(text);
    if (text !== ')' && text !== ']') continue;
    const opener = open.pop();
    if (!opener) return `A "${text}" closes nothing`;
    if (opener !== OPENERS[text]) return `A "${opener}" is not closed`;
  }
  return open.length > 0 ? `A "${open.at(-1)}" is not closed` : undefined;
}

function findMisplaced(token: Token, previous?: Token, next?: Token): string | undefined {
  const { text } = token;
  const followsOperand = previous !== undefined && endsOperand(previous);
  // Elsewhere a slash is the root, and the others are the names of elements.
  const isBinary = followsOperand && ['/', '*', 'and', 'or', 'div', 'mod'].includes(text);
  const needsOperand = isBinary || text === '[' || INFIXES.includes(text) || PREFIXES.includes(text);
  if (needsOperand && (!next || next.text === ')' || next.text === ']')) return `Something must follow "${text}"`;
  if (!next) return undefined;
  if (next.text === '::' && !AXES.test(text)) return `There is no axis "${text}"`;
  const isOutOfPlace = needsOperand ? INFIXES.includes(next.text) : endsOperand(token) && isOperand(next);
  return isOutOfPlace ? `"${next.text}" cannot follow "${text}"` : undefined;
}

/** Refuses the common slips in the author's own words, since the compiler only ever sees a rewritten expression. */
export function checkXPath(tokens: Token[], expression: string): void {
  let problem = findUnbalanced(tokens);
  for (const [index, token] of tokens.entries()) problem ??= findMisplaced(token, tokens[index - 1], tokens[index + 1]);
  if (problem) throw new Error(`${problem} in ${expression.trim()}`);
}
