// Lets one process hold one portal after another. Import it before anything of lib, whose state it must see being made.

const isPlain = (value) => value?.constructor === Object;

/** Collections begin empty, and whatever else a state begins with never changes. */
function copyOf(value) {
  if (value instanceof Map || value instanceof Set || Array.isArray(value)) return new value.constructor();
  if (!isPlain(value)) return value;
  return Object.fromEntries(Object.entries(value).map(([key, each]) => [key, copyOf(each)]));
}

const beginnings = new Map();

/** Where `processWide` keeps its values. */
const store = new (class extends Map {
  set(key, value) {
    beginnings.set(key, copyOf(value));
    return super.set(key, value);
  }
})();
globalThis[Symbol.for('portico.processWide')] = store;

/** Resolves once the work that nobody waits for has ended, such as a look at the catalog. */
export async function whenSettled() {
  await Promise.allSettled([...store.values()].filter(isPlain).flatMap(Object.values));
}

/** Modules hold on to most values, so those are emptied in place. The processes that run styles are kept. */
export async function forgetPortal() {
  await whenSettled();
  for (const [key, value] of store) {
    if (key === 'log' || value instanceof Promise) store.delete(key);
    else if (isPlain(value)) replaceProperties(value, copyOf(beginnings.get(key)));
    else if (Symbol.iterator in value) value.clear?.();
  }
}

export function replaceProperties(target, source) {
  for (const name of Object.keys(target)) if (!(name in source)) delete target[name];
  Object.assign(target, source);
}
