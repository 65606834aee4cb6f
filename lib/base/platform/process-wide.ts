const STORE = Symbol.for('portico.processWide');

function store(): Map<string, unknown> {
  return ((globalThis as { [STORE]?: Map<string, unknown> })[STORE] ??= new Map<string, unknown>());
}

/** One value per process. Next loads a module once per bundle, so a module-level variable would exist several times. */
export function processWide<T>(key: string, create: () => T): T {
  if (!store().has(key)) store().set(key, create());
  return store().get(key) as T;
}
