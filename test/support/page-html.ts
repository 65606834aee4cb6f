import { createElement } from 'react';
import { renderToStaticMarkup } from 'react-dom/server';
import { prerender } from 'react-dom/static';
import { LayoutNodes } from '@/components/render/layout-nodes';

/** The head and the body of a composed page, as React writes them. */
export function pageHtml({ layout, interfaces }) {
  const write = (nodes) => renderToStaticMarkup(createElement(LayoutNodes, { nodes, interfaces }));
  return { head: write(layout.head), body: write(layout.body) };
}

/** For a page with parts that load on demand, such as a form's. */
export async function loadedPageHtml(page) {
  await prerender(createElement(LayoutNodes, { nodes: page.layout.body, interfaces: page.interfaces }));
  return pageHtml(page);
}
