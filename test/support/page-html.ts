import { createElement } from 'react';
import { renderToStaticMarkup } from 'react-dom/server';
import { prerender } from 'react-dom/static';
import { LayoutNodes } from '@/components/render/layout-nodes';

/** The head and the body of a composed page, as React writes them. */
export async function pageHtml({ layout, interfaces }) {
  const head = createElement(LayoutNodes, { nodes: layout.head, interfaces });
  const body = createElement(LayoutNodes, { nodes: layout.body, interfaces });
  // Some parts, such as a form's, load when they are first shown.
  await prerender(body);
  return { head: renderToStaticMarkup(head), body: renderToStaticMarkup(body) };
}
