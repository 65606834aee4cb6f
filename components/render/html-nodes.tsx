import type { ElementContent, Properties } from 'hast';
import { type Jsx, toJsxRuntime } from 'hast-util-to-jsx-runtime';
import type { ReactElement, ReactNode } from 'react';
import { Fragment, jsx, jsxs } from 'react/jsx-runtime';
import { INNER_HTML, ISLAND_MARK } from '@/lib/base/routing';

const runtime = { Fragment, jsx, jsxs, ignoreInvalidStyle: true };

/** Returns what stands in an element's place, or undefined to keep the element. */
export type Replace = (tag: string, props: Record<string, unknown>) => ReactNode;

/** Parsed HTML as React elements. */
export function HtmlNodes({ nodes, replace }: { nodes: ElementContent[]; replace: Replace }): ReactNode {
  const create: Jsx = (type, props, key) => {
    const replaced = typeof type === 'string' ? replace(type, props) : undefined;
    if (replaced !== undefined) return jsx(Fragment, { children: replaced }, key);
    const createElement = Array.isArray(props.children) ? jsxs : jsx;
    const elementProps = typeof type === 'string' ? uncontrolled(type, withVerbatim(props)) : props;
    return createElement(type as 'div', elementProps, keyOf(props, key));
  };
  return toJsxRuntime({ type: 'root', children: nodes }, { ...runtime, jsx: create, jsxs: create }) as ReactNode;
}

/** An island has replaced the elements that React knows in it, so one with other props must be a new one. */
function keyOf({ [ISLAND_MARK]: island }: Record<string, unknown>, key?: string): string | undefined {
  return typeof island === 'string' ? `${key} ${island}` : key;
}

/** Scripts may have changed what such an element holds by the time that React takes the page over. */
function withVerbatim({ [INNER_HTML]: innerHTML, ...props }: Record<string, unknown>): Record<string, unknown> {
  if (innerHTML === undefined) return props;
  return { ...props, suppressHydrationWarning: true, dangerouslySetInnerHTML: { __html: innerHTML } };
}

/** React would freeze an input that has a `value`. */
function uncontrolled(tag: string, props: Record<string, unknown>): object {
  const { value, checked, children, ...rest } = props;
  if (tag === 'textarea') return { ...rest, defaultValue: children };
  return tag === 'input' ? { ...rest, defaultValue: value, defaultChecked: checked } : props;
}

/** HTML attributes as React props. */
export function attributesOf(properties: Properties): object {
  const element = toJsxRuntime(
    { type: 'element', tagName: 'div', properties, children: [] },
    runtime,
  ) as ReactElement<object>;
  return element.props;
}
