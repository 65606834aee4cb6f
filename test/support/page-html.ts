import { createElement } from 'react';
import { renderToStaticMarkup } from 'react-dom/server';
import { LayoutNodes } from '@/components/render/layout-nodes';

/** The head and the body of a composed page, as React writes them. */
export function pageHtml({ layout, interfaces }) {
  const write = (nodes) => renderToStaticMarkup(createElement(LayoutNodes, { nodes, interfaces }));
  return { head: write(layout.head), body: write(layout.body) };
}
