import { z } from 'zod';
import { byId, type Element, isNode, ownerOf } from './bundle/elements';

export const choicesSchema = z.object({
  items: z.array(
    z.object({
      id: z.string(),
      kind: z.enum(['channel', 'page', 'serviceInstance']),
      name: z.string(),
      parentId: z.string().nullable(),
    }),
  ),
});

/** What can be left out of an import or an export. The topmost have no parent. */
export function choicesOf(elements: Element[]): z.infer<typeof choicesSchema>['items'] {
  const all = byId(elements);
  // Service instances have no position, and come last. Between two of them the difference is NaN.
  const positionOf = (node: Element): number => ('position' in node ? node.position : Infinity);
  const nodes = elements.filter(isNode).sort((a, b) => positionOf(a) - positionOf(b) || 0);
  return nodes.map((node) => ({
    id: node.id,
    kind: node.kind,
    name: node.name,
    parentId: all.get(ownerOf(node) ?? '')?.id ?? null,
  }));
}
