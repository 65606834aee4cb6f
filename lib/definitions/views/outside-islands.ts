// Outside an island, state and handlers would render without a word and then do nothing. So there they are errors.
import { isRenderingIsland } from './islands/island';

const BROWSER_HOOKS = [
  'useActionState',
  'useEffect',
  'useLayoutEffect',
  'useOptimistic',
  'useReducer',
  'useState',
  'useSyncExternalStore',
  'useTransition',
];

const HANDLER = /^on[A-Z]/;

function refusal(name: string): Error {
  return new Error(`${name} works only in an island. Move it into a component whose file begins with 'use client'.`);
}

/** Those of React's hooks that need a browser. */
export function hooksForIslands(react: object): object {
  const guarded = BROWSER_HOOKS.map((name) => {
    const hook = Reflect.get(react, name) as (...given: unknown[]) => unknown;
    function use(...given: unknown[]): unknown {
      if (!isRenderingIsland()) throw refusal(name);
      return hook(...given);
    }
    return [name, use] as const;
  });
  return Object.fromEntries(guarded);
}

/** One of React's functions that make elements. */
export function refusingHandlers<Given extends unknown[], Element extends { props: unknown }>(
  create: (...given: Given) => Element,
): typeof create {
  return (...given) => {
    const element = create(...given);
    if (isRenderingIsland()) return element;
    for (const [name, value] of Object.entries(element.props as object)) {
      if (typeof value === 'function' && HANDLER.test(name)) throw refusal(name);
    }
    return element;
  };
}
