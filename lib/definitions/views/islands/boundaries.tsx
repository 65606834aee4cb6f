// An island's file is bundled for the server as it is, so its hooks and constants work anywhere. What marks the boundary is
// the making of an element: outside an island, one of its components is swapped for one that draws the island.
import type { ComponentType, ReactNode } from 'react';
import * as helpers from '../react';
import { checkProps } from './check-props';
import { Island, isRenderingIsland } from './island';
import type { CompiledIsland } from './types';

interface Boundary {
  name: string;
  Wrapper: ComponentType;
}

const boundaries = new WeakMap<object, Boundary>();

/** All folders share them, so none may make islands of them. */
const HELPERS: unknown[] = Object.values(helpers);

const canBeComponent = (value: unknown): value is ComponentType => value instanceof Object && !HELPERS.includes(value);

export function registerIsland(path: string, exported: object, compiled: CompiledIsland): void {
  for (const [exportName, value] of Object.entries(exported)) {
    if (!canBeComponent(value)) continue;
    const Component = value;
    const Wrapper = (props: object): ReactNode =>
      isRenderingIsland() ? (
        <Component {...props} />
      ) : (
        <Island compiled={compiled} exportName={exportName} Component={Component} props={props} />
      );
    boundaries.set(Component, { name: exportName === 'default' ? path : exportName, Wrapper });
  }
}

/** One of React's functions that make elements. It checks an island's props while the stack still names the view's line. */
export function withIslands<Rest extends unknown[], Element extends { props: unknown }>(
  create: (type: ComponentType, ...rest: Rest) => Element,
): typeof create {
  return (type, ...rest) => {
    const boundary = isRenderingIsland() ? undefined : boundaries.get(type);
    const element = create(boundary?.Wrapper ?? type, ...rest);
    if (boundary) checkProps(element.props as object, boundary.name);
    return element;
  };
}
