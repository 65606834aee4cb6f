// React refuses a bad element only once the component that made it has returned, so its error names no line of the view.
import { isValidElement } from 'react';

/** Where the present render first made an element that React would refuse. A view renders at once, so none sees another's. */
let suspect: Error | undefined;

function isBadChild(child: unknown): boolean {
  if (Array.isArray(child)) return child.some(isBadChild);
  return child instanceof Object && typeof child === 'object' && !isValidElement(child) && !(Symbol.iterator in child);
}

function isSuspect({ type, props }: { type: unknown; props: unknown }): boolean {
  const { children, style } = props as { children?: unknown; style?: unknown };
  if (!type) return true;
  // A component may take any props.
  const isReactsOwn = typeof type === 'string' || typeof type === 'symbol';
  return isReactsOwn && (typeof style === 'string' || isBadChild(children));
}

/** One of React's functions that make elements. It refuses none, since an element may never be rendered. */
export function notingSuspects<Given extends unknown[], Element extends { type: unknown; props: unknown }>(
  create: (...given: Given) => Element,
): typeof create {
  return (...given) => {
    const element = create(...given);
    if (!suspect && isSuspect(element)) suspect = new Error();
    return element;
  };
}

/** Runs a render. The stack of its error ends with the place of the suspect, if there is one. */
export function blamingSuspect<T>(render: () => T): T {
  suspect = undefined;
  try {
    return render();
  } catch (error) {
    throw withSuspect(error);
  }
}

function withSuspect(error: unknown): unknown {
  if (suspect && error instanceof Error) error.stack = `${error.stack}\n${suspect.stack}`;
  return error;
}
