import { type DefaultTreeAdapterTypes as Tree, serialize } from 'parse5';
import { parseHtmlFragment } from '@/lib/definitions/layouts';
import { allControls, type RenderedControl } from '../views';
import { completeTemplates } from './complete-templates';

/** DouiControls.xsl puts the output of each named template into a `<template>` with it, inside the control's placeholder. */
const TEMPLATE_MARK = 'data-lum-upload-template';

const attributeOf = (node: Tree.ChildNode, name: string): string | undefined =>
  'attrs' in node ? node.attrs.find((attribute) => attribute.name === name)?.value : undefined;

function placeholdersIn({ childNodes }: Tree.ParentNode): Tree.Element[] {
  return childNodes.flatMap((node) => {
    if (!('tagName' in node)) return [];
    return node.tagName === 'lum-control' ? [node, ...placeholdersIn(node)] : placeholdersIn(node);
  });
}

/** Moves the templates of upload controls from a style's output into their views. Returns the rest of the output. */
export function takeUploadTemplates(html: string, controls: RenderedControl[]): string {
  if (!html.includes(TEMPLATE_MARK)) return html;
  const flat = allControls(controls);
  const fragment = parseHtmlFragment(html);
  for (const placeholder of placeholdersIn(fragment)) {
    const htmlByName = new Map<string, string>();
    for (const child of placeholder.childNodes) {
      const name = attributeOf(child, TEMPLATE_MARK);
      if (name && 'tagName' in child) htmlByName.set(name, serialize(child));
    }
    placeholder.childNodes = placeholder.childNodes.filter((child) => !attributeOf(child, TEMPLATE_MARK));
    const view = flat[Number(attributeOf(placeholder, 'ref'))]?.view;
    if (view?.kind === 'upload') view.templates = completeTemplates(htmlByName);
  }
  return serialize(fragment);
}
