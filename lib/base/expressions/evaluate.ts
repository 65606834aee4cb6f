import jsep from 'jsep';
import { memoize, message } from '@/lib/base/language';
import { PorticoError, withSuggestion } from '@/lib/base/platform';

export interface Scope {
  /** Returns undefined for a name that is not known, which is an error; a known variable without a value is null. */
  variable(name: string): unknown;
  functions?: Record<string, (...args: string[]) => unknown>;
}

export function toText(value: unknown): string {
  if (Array.isArray(value)) return value.map(toText).join(',');
  return ['string', 'number', 'boolean'].includes(typeof value) ? String(value) : '';
}

const toBoolean = (value: unknown): boolean => toText(value).toLowerCase() === 'true';
const toNumber = (value: unknown): number => Number(toText(value));

function isEmpty(value: unknown): boolean {
  return value === null || value === '' || (typeof value === 'object' && Object.keys(value).length === 0);
}

/** Negative, zero or positive; NaN for values that have no order. */
function compare(left: unknown, right: unknown): number {
  if (left === null || right === null) return left === right ? 0 : NaN;
  if (typeof left === 'number' || typeof right === 'number') return toNumber(left) - toNumber(right);
  return Number(toText(left) > toText(right)) - Number(toText(left) < toText(right));
}

type Operator = (left: unknown, right: () => unknown) => unknown;

const OPERATORS: [spellings: string[], precedence: number, apply: Operator][] = [
  [['||', 'or'], 1, (left, right) => toBoolean(left) || toBoolean(right())],
  [['&&', 'and'], 2, (left, right) => toBoolean(left) && toBoolean(right())],
  [['==', 'eq'], 3, (left, right) => compare(left, right()) === 0],
  [['!=', 'ne'], 3, (left, right) => compare(left, right()) !== 0],
  [['<', 'lt'], 4, (left, right) => compare(left, right()) < 0],
  [['>', 'gt'], 4, (left, right) => compare(left, right()) > 0],
  [['<=', 'le'], 4, (left, right) => compare(left, right()) <= 0],
  [['>=', 'ge'], 4, (left, right) => compare(left, right()) >= 0],
  [['+='], 5, (left, right) => toText(left) + toText(right())],
  [['+'], 6, (left, right) => toNumber(left) + toNumber(right())],
  [['-'], 6, (left, right) => toNumber(left) - toNumber(right())],
  [['*'], 7, (left, right) => toNumber(left) * toNumber(right())],
  [['/', 'div'], 7, (left, right) => toNumber(left) / toNumber(right())],
  [['%', 'mod'], 7, (left, right) => toNumber(left) % toNumber(right())],
];

const binaryOperators = new Map<string, Operator>();
jsep.removeAllBinaryOps();
for (const [spellings, precedence, apply] of OPERATORS) {
  for (const spelling of spellings) {
    jsep.addBinaryOp(spelling, precedence);
    binaryOperators.set(spelling, apply);
  }
}

const unaryOperators = new Map<string, (value: unknown) => unknown>([
  ['!', (value) => !toBoolean(value)],
  ['not', (value) => !toBoolean(value)],
  ['-', (value) => -toNumber(value)],
  ['empty', isEmpty],
]);
jsep.removeAllUnaryOps();
for (const spelling of unaryOperators.keys()) jsep.addUnaryOp(spelling);

const parse = memoize(100_000, (source: string) => jsep(source));

/** Interprets one expression of the Java expression language. It reads only what the scope hands it. */
export function evaluate(source: string, scope: Scope): unknown {
  return evaluateNode(parse(source), scope);
}

function evaluateNode(expression: jsep.Expression, scope: Scope): unknown {
  const node = expression as jsep.CoreExpression;
  const valueOf = (child: jsep.Expression): unknown => evaluateNode(child, scope);
  switch (node.type) {
    case 'Literal':
      return node.value;
    case 'Identifier': {
      const value = scope.variable(node.name);
      if (value === undefined) throw new PorticoError(400, message('unknown_variable', { name: node.name }));
      return value;
    }
    case 'MemberExpression': {
      const object = valueOf(node.object);
      const name = node.computed ? valueOf(node.property) : node.property.name;
      return ownMember(object, toText(name));
    }
    case 'UnaryExpression':
      return unaryOperators.get(node.operator)?.(valueOf(node.argument));
    case 'BinaryExpression':
      return binaryOperators.get(node.operator)?.(valueOf(node.left), () => valueOf(node.right));
    case 'ConditionalExpression':
      return valueOf(toBoolean(valueOf(node.test)) ? node.consequent : node.alternate);
    case 'CallExpression': {
      const callee = findFunction(node.callee, scope);
      const args = node.arguments.map(valueOf).map(toText);
      return callee(...args) ?? null;
    }
    default:
      throw new PorticoError(400, message('not_one_expression'));
  }
}

function ownMember(object: unknown, name: string): unknown {
  if (typeof object !== 'object' || object === null || !Object.hasOwn(object, name)) return null;
  return (object as Record<string, unknown>)[name] ?? null;
}

function findFunction(callee: jsep.Expression, { functions = {} }: Scope): (...args: string[]) => unknown {
  if (callee.type !== 'Identifier') throw new PorticoError(400, message('method_call'));
  const name = toText(callee.name);
  const found = Object.hasOwn(functions, name) && functions[name];
  if (!found) {
    throw new PorticoError(400, withSuggestion(message('unknown_function', { name }), name, Object.keys(functions)));
  }
  return found;
}
