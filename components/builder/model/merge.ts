// Brings two changes of one blueprint together: a colleague's and one's own, or an undoing and what was typed since.

interface Clash {
  /** Keys, and the ids of entries. */
  path: string[];
  preferred: unknown;
  other: unknown;
}

type Entries = Record<string, unknown>;

const isRecord = (value: unknown): value is Entries =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

/** Fields, sections and steps have an id, and options a value. */
export function keyOfEntry(entry: unknown): string | undefined {
  if (!isRecord(entry)) return undefined;
  const key = entry.id ?? ('label' in entry ? entry.value : undefined);
  return typeof key === 'string' ? key : undefined;
}

const isKeyedList = (value: unknown): value is unknown[] => Array.isArray(value) && value.every(keyOfEntry);

/** Whatever the order of their keys, and whether one is missing or undefined. */
export function isSame(a: unknown, b: unknown): boolean {
  if (a === b) return true;
  if (Array.isArray(a) && Array.isArray(b)) {
    return a.length === b.length && a.every((each, index) => isSame(each, b[index]));
  }
  return isRecord(a) && isRecord(b) && Object.keys({ ...a, ...b }).every((key) => isSame(a[key], b[key]));
}

/** The order of the side that changed it, with the other's new entries after their neighbours. */
function mergeOrder(base: string[], preferred: string[], other: string[]): string[] {
  const keepsOrder = isSame(
    preferred.filter((key) => base.includes(key)),
    base.filter((key) => preferred.includes(key)),
  );
  const order = keepsOrder ? [...other] : [...preferred];
  const rest = keepsOrder ? preferred : other;
  for (const [index, key] of rest.entries()) {
    if (!order.includes(key)) order.splice(order.indexOf(rest[index - 1] ?? '') + 1, 0, key);
  }
  return order;
}

const keysOf = (list: unknown[]): string[] => list.map((entry) => keyOfEntry(entry) ?? '');

const entryOf = (list: unknown[], key: string): unknown => list.find((entry) => keyOfEntry(entry) === key);

function mergeValue(base: unknown, clash: Clash, clashes: Clash[]): unknown {
  const { path, preferred, other } = clash;
  if (isSame(base, other) || isSame(preferred, other)) return preferred;
  if (isSame(base, preferred)) return other;

  const baseList = base ?? [];
  if (isKeyedList(baseList) && isKeyedList(preferred) && isKeyedList(other)) {
    const entries = mergeOrder(keysOf(baseList), keysOf(preferred), keysOf(other)).map((key) => {
      const sides = { path: [...path, key], preferred: entryOf(preferred, key), other: entryOf(other, key) };
      return mergeValue(entryOf(baseList, key), sides, clashes);
    });
    return entries.filter((entry) => entry !== undefined);
  }
  const baseRecord = base ?? {};
  if (isRecord(baseRecord) && isRecord(preferred) && isRecord(other)) {
    const entries = Object.keys({ ...preferred, ...other }).map((key) => {
      const sides = { path: [...path, key], preferred: preferred[key], other: other[key] };
      return [key, mergeValue(baseRecord[key], sides, clashes)];
    });
    return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
  }
  clashes.push(clash);
  return preferred;
}

/** Both sides' changes to the base. Where they changed the same part, the preferred side's stands. */
export function merge<Value>(base: Value, preferred: Value, other: Value): { merged: Value; clashes: Clash[] } {
  const clashes: Clash[] = [];
  const merged = mergeValue(base, { path: [], preferred, other }, clashes) as Value;
  return { merged, clashes };
}
