// How a value is divided into parts. Two people's changes collide only if they are to the same part.

export type Shape =
  | { kind: 'whole'; normalize?: (value: unknown) => unknown }
  | { kind: 'map'; of: Shape; isPatch: boolean }
  | { kind: 'record'; fields: Fields }
  | { kind: 'list'; of: Shape; keyOf: (entry: unknown) => string };

/** What can be edited of a thing, by the names that both its input and its output have. */
export type Fields = Record<string, Shape>;

export interface Child {
  shape: Shape;
  value: unknown;
}

const WHOLE: Shape = { kind: 'whole' };

export const shapes = {
  /** Each of these fields is one part. */
  plain: (...names: string[]): Fields => Object.fromEntries(names.map((name) => [name, WHOLE])),
  /** One part, whose input can be written in several ways. */
  normalized: <Value>(normalize: (value: Value) => unknown): Shape => ({
    kind: 'whole',
    normalize: (value) => normalize(value as Value),
  }),
  /** An object whose input names only the keys that change. */
  patchedMap: (of: Shape): Shape => ({ kind: 'map', of, isPatch: true }),
  /** An object whose input replaces it. */
  map: (of: Shape): Shape => ({ kind: 'map', of, isPatch: false }),
  /** An object with these fields, whose input replaces it. Removing it collides with any change to it. */
  record: (fields: Fields): Shape => ({ kind: 'record', fields }),
  /** A list of objects, each known by one of its fields. */
  listBy: (key: string, of: Shape = WHOLE): Shape => ({
    kind: 'list',
    of,
    keyOf: (entry) => String((entry as Record<string, unknown>)[key]),
  }),
  /** A list whose order means nothing. */
  set: { kind: 'list', of: WHOLE, keyOf: (entry) => canonicalJson(entry) } satisfies Shape,
};

export const isAbsent = (value: unknown): value is null | undefined => value === null || value === undefined;

/** The same for equal values, in whatever order their keys are. */
export function canonicalJson(value: unknown): string {
  return JSON.stringify(value ?? null, (_key, each: unknown) => {
    if (!each || typeof each !== 'object' || Array.isArray(each)) return each;
    return Object.fromEntries(Object.entries(each).sort(([a], [b]) => (a < b ? -1 : 1)));
  });
}

export function childrenOf(shape: Shape, value: unknown): Map<string, Child> {
  if (shape.kind === 'whole' || isAbsent(value)) return new Map();
  if (shape.kind === 'list') {
    return new Map((value as unknown[]).map((entry) => [shape.keyOf(entry), { shape: shape.of, value: entry }]));
  }
  const object = value as Record<string, unknown>;
  if (shape.kind === 'map') {
    return new Map(Object.entries(object).map(([key, each]) => [key, { shape: shape.of, value: each }]));
  }
  return new Map(Object.entries(shape.fields).map(([key, field]) => [key, { shape: field, value: object[key] }]));
}
