import { styleError } from '../style-error';
import { checkXPath } from './check-xpath';
import { splitTemplate, type Token, tokenize } from './xpath-tokens';

export const OWN_NAMESPACE = 'urn:portico:xsl';

/** XPath 1.0's and XSLT 1.0's functions by what they return. Nothing else may be called. */
const TEXT_FUNCTIONS =
  'string concat substring substring-before substring-after normalize-space translate local-name name namespace-uri format-number generate-id unparsed-entity-uri';
const NUMBER_FUNCTIONS = 'number sum floor ceiling round';
const OTHER_FUNCTIONS = `last position count string-length id starts-with contains boolean not true false lang document key current
  system-property element-available function-available node text comment processing-instruction`;
const OPERATORS = ['and', 'or', 'div', 'mod'];
const ALLOWED = new Set(`${TEXT_FUNCTIONS} ${NUMBER_FUNCTIONS} ${OTHER_FUNCTIONS}`.split(/\s+/));

const NODE_SET = /:node-?set$/i;

/** The arguments that Xalan turns into numbers, where SaxonJS would give NaN for a node. */
const NUMBER_ARGUMENTS: Record<string, number[]> = {
  'format-number': [0],
  round: [0],
  floor: [0],
  ceiling: [0],
  substring: [1, 2],
};
const TAKES_TEXTS =
  /^(string|concat|starts-with|contains|substring(-before|-after)?|string-length|normalize-space|translate)$/;

/** Checks an expression against the allow-list, and mends where SaxonJS differs from Xalan. */
export class XPathRewriter {
  /** @param probesFunctions the stylesheet asks `function-available`, so an unknown function fails only if it is reached */
  constructor(private readonly probesFunctions: boolean) {}

  expression(source: string): string {
    return this.rewrite(checkedTokens(source));
  }

  /** For an expression whose value is written as text. */
  text(source: string): string {
    return this.asText(checkedTokens(source));
  }

  template(source: string): string {
    return splitTemplate(source)
      .map((part, index) => (index % 2 === 1 ? `{${this.text(part)}}` : part))
      .join('');
  }

  /** SaxonJS writes 1200000 as 1.2E6, so whatever may be a number goes through a function of ours. */
  private asText(tokens: Token[]): string {
    const outer = outermostTokens(tokens);
    const mayBeNumber = outer.some(({ kind, text }, index) => {
      if (text === '(') return index === 0 || NUMBER_FUNCTIONS.split(' ').includes(outer[index - 1]?.text ?? '');
      return kind === 'number' || kind === 'variable' || ['+', '-', '*', 'div', 'mod'].includes(text);
    });
    return mayBeNumber ? `portico:text(${this.rewrite(tokens)})` : this.rewrite(tokens);
  }

  private rewrite(tokens: Token[]): string {
    const written: string[] = [];
    for (let index = 0; index < tokens.length; index++) {
      const { kind, text } = tokens[index] as Token;
      const isCall = kind === 'name' && tokens[index + 1]?.text === '(' && !OPERATORS.includes(text);
      if (!isCall) {
        // In XPath 1.0 every number is a double, which shows once it has more digits than a double holds.
        written.push(kind === 'number' && /^[\d.]{17,}$/.test(text) ? `${text}e0` : text);
        continue;
      }
      const { args, end } = argumentsAt(tokens, index + 1);
      written.push(this.call(text, args));
      index = end;
    }
    return written.join(' ');
  }

  private call(name: string, args: Token[][]): string {
    const [first = []] = args;
    if (NODE_SET.test(name)) return `portico:nodes(${this.rewrite(first)})`;
    if (name === 'function-available' && first.length === 1) {
      const functionName = first[0]?.text.slice(1, -1) ?? '';
      return ALLOWED.has(functionName) || NODE_SET.test(functionName) ? 'true()' : 'false()';
    }
    if (!ALLOWED.has(name)) {
      if (this.probesFunctions) return `error((), 'There is no function ${name}.')`;
      const isExtension = name.includes(':');
      throw styleError(`The function ${name}() is not part of XSLT 1.0, and cannot run.`, isExtension ? 422 : 400);
    }
    // SaxonJS would fail on a node that is no number, where XPath 1.0 gives NaN.
    if (name === 'sum' && args.length === 1) return `sum((${this.rewrite(first)}) ! number(.))`;
    const written = args.map((tokens, position) => {
      if (NUMBER_ARGUMENTS[name]?.includes(position)) return `number(${this.rewrite(tokens)})`;
      return TAKES_TEXTS.test(name) ? this.asText(tokens) : this.rewrite(tokens);
    });
    return `${name}(${written.join(', ')})`;
  }
}

function checkedTokens(source: string): Token[] {
  const tokens = tokenize(source);
  checkXPath(tokens, source);
  return tokens;
}

/** Leaves out what stands inside parentheses and brackets. */
function outermostTokens(tokens: Token[]): Token[] {
  const outermost: Token[] = [];
  let depth = 0;
  for (const token of tokens) {
    if (token.text === ')' || token.text === ']') depth--;
    if (depth === 0) outermost.push(token);
    if (token.text === '(' || token.text === '[') depth++;
  }
  return outermost;
}

function argumentsAt(tokens: Token[], open: number): { args: Token[][]; end: number } {
  const args: Token[][] = [[]];
  let depth = 0;
  for (let index = open + 1; index < tokens.length; index++) {
    const token = tokens[index] as Token;
    if (depth === 0 && token.text === ')') return { args: index === open + 1 ? [] : args, end: index };
    if (token.text === '(' || token.text === '[') depth++;
    if (token.text === ')' || token.text === ']') depth--;
    if (depth === 0 && token.text === ',') args.push([]);
    else args.at(-1)?.push(token);
  }
  throw new Error(`A "(" is not closed in ${tokens.map(({ text }) => text).join('')}`);
}

/** The functions that rewritten expressions call. The principal module declares them. */
export const OWN_DECLARATIONS = `
<_x:function name="portico:text" version="3.0"><_x:param name="value"/>
  <_x:variable name="first" select="$value[1]"/>
  <_x:variable name="text" select="string($first)"/>
  <_x:choose>
    <_x:when test="not($first instance of Q{http://www.w3.org/2001/XMLSchema}double)"><_x:sequence select="$text"/></_x:when>
    <_x:when test="$first eq 0"><_x:sequence select="'0'"/></_x:when>
    <_x:when test="contains($text, 'E')">
      <_x:variable name="digits" select="translate(substring-before($text, 'E'), '-.', '')"/>
      <_x:variable name="power" select="Q{http://www.w3.org/2001/XMLSchema}integer(substring-after($text, 'E'))"/>
      <_x:variable name="zeros" select="string-join((1 to abs($power)) ! '0')"/>
      <_x:variable name="plain" select="if ($power lt 0) then '0.' || substring($zeros, 2) || $digits
        else substring($digits || $zeros, 1, $power + 1) || '.' || substring($digits, $power + 2)"/>
      <_x:sequence select="(if ($first lt 0) then '-' else '') || replace(replace($plain, '0+$', ''), '\\.$', '')"/>
    </_x:when>
    <_x:otherwise><_x:sequence select="replace($text, 'INF', 'Infinity')"/></_x:otherwise>
  </_x:choose>
</_x:function>
<_x:function name="portico:nodes" version="3.0"><_x:param name="value"/>
  <_x:choose>
    <_x:when test="$value instance of node()*"><_x:sequence select="$value"/></_x:when>
    <_x:otherwise><_x:value-of select="$value"/></_x:otherwise>
  </_x:choose>
</_x:function>
<_x:param name="portico:mark"/>`.replace(/\s*\n\s*/g, ' ');
