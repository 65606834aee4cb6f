import { createElement, type HTMLAttributes, type JSX, type ReactNode } from 'react';

interface PlaceProps<Name> extends Omit<HTMLAttributes<HTMLElement>, 'children'> {
  name: Name;
  as?: keyof JSX.IntrinsicElements;
}

/** In a layout: the element that is filled with what a page has placed under this name. */
export function Holder({ name, as = 'div', ...attributes }: PlaceProps<string>): ReactNode {
  return createElement(as, { 'page:holder': name, ...attributes });
}

/** In a layout: one of the website's menus. It is left out while that is empty. */
export function Menu({ name, as = 'nav', ...attributes }: PlaceProps<'header' | 'footer' | 'social'>): ReactNode {
  return createElement(as, { 'page:menu': name, ...attributes });
}
