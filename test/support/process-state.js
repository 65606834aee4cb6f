// Lets one process hold one portal after another.
import { AsyncLocalStorage } from 'node:async_hooks';

const SLOT = Symbol.for('portico.portal');

/** The processes that run styles hold nothing of a portal, and are slow to start. */
let sandboxes;

/** Resolves once the work that nobody waits for has ended. */
export async function whenSettled() {
  const { catalog, monitorConfiguration, indexingStep } = globalThis[SLOT];
  await Promise.allSettled([catalog.checking, monitorConfiguration.reading, indexingStep]);
}

export async function discardPortal() {
  await whenSettled();
  sandboxes = globalThis[SLOT].sandboxes;
  // Node copies each enabled one to every new promise, for as long as the process lives.
  for (const part of Object.values(globalThis[SLOT])) if (part instanceof AsyncLocalStorage) part.disable();
  delete globalThis[SLOT];
}

export function reuseSandboxes() {
  globalThis[SLOT].sandboxes = sandboxes;
}

export function replaceProperties(target, source) {
  for (const name of Object.keys(target)) if (!(name in source)) delete target[name];
  Object.assign(target, source);
}
