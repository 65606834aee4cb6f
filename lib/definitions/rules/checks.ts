// The rules that validators check. The browser and the server run this same file, so it must run without Node.

export type Comparison = 'equal' | 'notEqual' | 'lessThan' | 'lessThanOrEqual' | 'greaterThan' | 'greaterThanOrEqual';

export type Check =
  | { kind: 'required' | 'email' | 'integer' | 'number' }
  | { kind: 'pattern'; pattern: string }
  | { kind: 'length' | 'range'; min?: number; max?: number }
  | { kind: 'compare'; operator: Comparison; other: string };

/** `input` and `other` are the names that values are submitted under. */
export type Rule = Check & { input: string; message: string };

const MAX_EMAIL_LENGTH = 320;

/** A Java regular expression that must match a whole text. Throws if it is none. */
export function wholeMatch(pattern: string): RegExp {
  const [, flags = '', body = ''] = /^(?:\(\?([is]+)\))?(.*)$/s.exec(pattern) ?? [];
  return new RegExp(`^(?:${body})$`, /\\p\{/i.test(body) ? `${flags}u` : flags);
}

export function compares<T extends string | number | boolean>(left: T, operator: Comparison, right: T): boolean {
  const outcomes = {
    equal: left === right,
    notEqual: left !== right,
    lessThan: left < right,
    lessThanOrEqual: left <= right,
    greaterThan: left > right,
    greaterThanOrEqual: left >= right,
  };
  return outcomes[operator];
}

/** A date and time is typed into two inputs with one name. A time without its day makes a text that is no date. */
export function joinDayAndTime([day = '', time = '']: string[]): string {
  return time && !day.includes('T') ? `${day}T${time}` : day;
}

/** Date inputs submit ISO texts, which sort as their dates do. A day without a time equals each of its moments. */
function comparesDates(left: string, operator: Comparison, right: string): boolean {
  const isDay = (text: string): boolean => /^\d{4}-\d\d-\d\d$/.test(text);
  const length = isDay(left) || isDay(right) ? 'YYYY-MM-DD'.length : Infinity;
  return compares(left.slice(0, length), operator, right.slice(0, length));
}

/** Every check but `required` passes an empty value. */
export function passes(check: Check, value: string, valueOf: (input: string) => string = () => ''): boolean {
  if (value === '') return check.kind !== 'required';
  switch (check.kind) {
    case 'required':
      return true;
    case 'email':
      return value.length <= MAX_EMAIL_LENGTH && /^[^\s@",;<>]{1,64}@[^\s@",;<>.]+(\.[^\s@",;<>.]+)+$/.test(value);
    case 'integer':
      return /^[+-]?\d+$/.test(value) && Number.isSafeInteger(Number(value));
    case 'number':
      return /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i.test(value) && Number.isFinite(Number(value));
    case 'pattern':
      return wholeMatch(check.pattern).test(value);
    case 'length':
    case 'range': {
      const measure = check.kind === 'length' ? [...value].length : Number(value);
      return measure >= (check.min ?? -Infinity) && measure <= (check.max ?? Infinity);
    }
    case 'compare':
      return valueOf(check.other) === '' || comparesDates(value, check.operator, valueOf(check.other));
  }
}

/** The message of the first rule that each input breaks. */
export function brokenRules(rules: Rule[], valueOf: (input: string) => string): Map<string, string> {
  const errors = new Map<string, string>();
  for (const rule of rules) {
    if (!errors.has(rule.input) && !passes(rule, valueOf(rule.input), valueOf)) errors.set(rule.input, rule.message);
  }
  return errors;
}
