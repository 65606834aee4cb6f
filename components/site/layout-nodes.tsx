import type { ElementContent, Properties } from 'hast';
import { toJsxRuntime, type Jsx } from 'hast-util-to-jsx-runtime';
import type { ReactElement, ReactNode } from 'react';
import { Fragment, jsx, jsxs } from 'react/jsx-runtime';
import { InterfaceView } from '@/components/controls/interface-view';
import type { RenderedInterface } from '@/lib/doui';
import { HOLDER_ATTRIBUTE } from '@/lib/render';

const runtime = { Fragment, jsx, jsxs, ignoreInvalidStyle: true };

/** Part of a layout file as React elements, with each holder's interfaces inside it. */
export function LayoutNodes({
  nodes,
  interfaces,
}: {
  nodes: ElementContent[];
  interfaces: RenderedInterface[];
}): ReactNode {
  const create: Jsx = (type, allProps, key) => {
    const { [HOLDER_ATTRIBUTE]: holder, ...props } = allProps as Record<string, unknown>;
    if (holder === undefined) return (Array.isArray(props.children) ? jsxs : jsx)(type as 'div', props, key);
    const children = interfaces
      .filter((placed) => placed.holder === holder)
      .map((placed) => <InterfaceView key={placed.id} rendered={placed} />);
    return jsx(type as 'div', { ...props, children }, key);
  };
  return toJsxRuntime({ type: 'root', children: nodes }, { ...runtime, jsx: create, jsxs: create }) as ReactNode;
}

/** HTML attributes as React props. */
export function attributesOf(properties: Properties): object {
  return (toJsxRuntime({ type: 'element', tagName: 'div', properties, children: [] }, runtime) as ReactElement<object>)
    .props;
}
