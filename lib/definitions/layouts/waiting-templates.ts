import { type DefaultTreeAdapterTypes, serialize } from 'parse5';
import { INNER_HTML, PURPOSE_MARK } from '@/lib/base/routing';

/** React cannot hydrate the children of a template, so those of one that waits for consent become one string. */
export function packWaitingTemplates<Parent extends DefaultTreeAdapterTypes.ParentNode>(parent: Parent): Parent {
  for (const node of parent.childNodes) {
    if (!('attrs' in node)) continue;
    if (!('content' in node)) packWaitingTemplates(node);
    else if (node.attrs.some(({ name }) => name === PURPOSE_MARK)) {
      node.attrs.push({ name: INNER_HTML, value: serialize(node) });
      node.content.childNodes = [];
    } else packWaitingTemplates(node.content);
  }
  return parent;
}
