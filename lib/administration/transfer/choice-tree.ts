import { z } from 'zod';
import { byId, isNode, ownerOf, type Element } from './bundle/elements';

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
  const nodes = elements
    .filter(isNode)
    .sort((a, b) => ('position' in a ? a.position : Infinity) - ('position' in b ? b.position : Infinity) || 0);
  return nodes.map((node) => ({
    id: node.id,
    kind: node.kind,
    name: node.name,
    parentId: all.get(ownerOf(node) ?? '')?.id ?? null,
  }));
}
