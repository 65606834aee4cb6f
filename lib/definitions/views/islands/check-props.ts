import { isValidElement } from 'react';

function isPlainObject(value: object): boolean {
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === Object.prototype || prototype === null;
}

/** What a value is, unless JSON can carry it. */
function refusedKind(value: unknown, ancestors: unknown[]): string | undefined {
  if (typeof value === 'number') return Number.isFinite(value) ? undefined : String(value);
  if (['function', 'symbol', 'bigint'].includes(typeof value)) return `a ${typeof value}`;
  if (typeof value !== 'object' || !value) return undefined;
  if (ancestors.includes(value)) return 'circular';
  return Array.isArray(value) || isPlainObject(value) ? undefined : `an instance of ${value.constructor.name}`;
}

/** Throws for the first value that cannot travel to the browser. */
export function checkProps(props: object, island: string): void {
  function check(value: unknown, path: string[], ancestors: unknown[]): void {
    const kind = refusedKind(value, ancestors);
    if (kind) {
      throw new Error(
        `The prop "${path.join('.')}" is ${kind}, but the island ${island} takes only JSON and elements.`,
      );
    }
    if (typeof value !== 'object' || !value || isValidElement(value)) return;
    for (const [key, inner] of Object.entries(value)) check(inner, [...path, key], [...ancestors, value]);
  }
  check(props, [], []);
}
