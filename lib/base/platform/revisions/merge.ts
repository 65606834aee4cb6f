import { ABSENT, fingerprintOf, partIdOf, type Parts } from './revision';
import { childrenOf, type Fields, isAbsent, type Shape } from './shapes';

/** A part that the caller and someone else have changed in different ways. */
export interface Collision {
  path: string[];
  shape: Shape;
  yours: unknown;
  current: unknown;
}

interface Merging {
  /** What the caller read. */
  base: Parts;
  collisions: Collision[];
}

/** Stands for a value that the caller did not change, and someone else did. */
const THEIRS = Symbol('theirs');

function mergePart({ base, collisions }: Merging, part: Collision): unknown {
  const read = base.get(partIdOf(part.path)) ?? ABSENT;
  const yours = fingerprintOf(part.shape, part.yours);
  const current = fingerprintOf(part.shape, part.current);
  if (current === read || current === yours) return part.yours;
  if (yours !== read) collisions.push(part);
  return THEIRS;
}

function mergeValue(merging: Merging, part: Collision): unknown {
  const { path, shape, yours, current } = part;
  const comesOrGoes = shape.kind === 'record' && (isAbsent(yours) || isAbsent(current));
  if (shape.kind === 'whole' || comesOrGoes) return mergePart(merging, part);

  const yourChildren = childrenOf(shape, yours);
  const currentChildren = childrenOf(shape, current);
  const isPatch = shape.kind === 'map' && shape.isPatch;
  const children = isPatch ? yourChildren : new Map([...yourChildren, ...currentChildren]);
  const merged = new Map<string, unknown>();
  for (const [key, child] of children) {
    const theirs = currentChildren.get(key)?.value;
    const mine = yourChildren.get(key)?.value;
    const value = mergeValue(merging, { path: [...path, key], shape: child.shape, yours: mine, current: theirs });
    if (value !== THEIRS) merged.set(key, value);
    else if (!isPatch) merged.set(key, theirs);
  }
  const entries = [...merged].filter(([, value]) => value !== undefined);
  return shape.kind === 'list' ? entries.map(([, value]) => value) : Object.fromEntries(entries);
}

/** The input that makes the caller's changes to a thing as it is now, and undoes nobody else's. */
export function mergeInput<Input extends object>(
  fields: Fields,
  base: Parts,
  input: Input,
  thing: object,
): { merged: Input; collisions: Collision[] } {
  const merging: Merging = { base, collisions: [] };
  const currentFields = childrenOf({ kind: 'record', fields }, thing);
  const entries = Object.entries(input).map(([name, yours]: [string, unknown]) => {
    const field = currentFields.get(name);
    if (!field || yours === undefined) return [name, yours];
    return [name, mergeValue(merging, { path: [name], shape: field.shape, yours, current: field.value })];
  });
  const merged = Object.fromEntries(entries.filter(([, value]) => value !== THEIRS)) as Input;
  return { merged, collisions: merging.collisions };
}
