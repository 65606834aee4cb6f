import { z } from 'zod';
import { defineOperation, groupBy, GUEST, idSchema, listInput, listOutput, sliceToList } from '@/lib/base/platform';
import { loadCatalog } from '@/lib/definitions/catalog';
import { can, listsAllow, type Viewer } from '@/lib/model/access';
import { loadStructure, type Structure } from '@/lib/model/structure';

export const kindSchema = z.enum(['portal', 'website', 'channel', 'page', 'template', 'serviceInstance']);

export type Kind = z.infer<typeof kindSchema>;

export function kindOf(structure: Structure, id: string): Kind {
  const { kind, parentId } = structure.node(id);
  if (kind === 'channel' && !parentId) return 'portal';
  if (kind === 'channel' && structure.websiteRootedAt(id)) return 'website';
  return kind === 'page' && structure.page(id).isTemplate ? 'template' : kind;
}

export function isUnpublished(structure: Structure, id: string): boolean {
  const pages = structure.pagesOf(id);
  return pages.length > 0 ? pages.every(({ isPublished }) => !isPublished) : structure.isUnpublishedPage(id);
}

export function manages(viewer: Viewer, id: string): boolean {
  const isInstance = viewer.structure.node(id).kind === 'serviceInstance';
  return can(viewer, isInstance ? 'MANAGE_SERVICE_INSTANCE' : 'MANAGE_CHANNEL', id);
}

/** The nodes that someone manages, but not their parents. Rights to a channel or page only begin at an access list. */
export function topmostOf(viewer: Viewer): string[] {
  const { structure } = viewer;
  const { accessLists, serviceInstances } = structure.rows;
  const candidateIds = new Set([
    ...accessLists.map(({ targetId }) => targetId),
    ...serviceInstances.map(({ id }) => id),
  ]);
  return [...candidateIds].filter((id) => {
    const { parentId } = structure.node(id);
    return manages(viewer, id) && !(parentId && manages(viewer, parentId));
  });
}

export const listTree = defineOperation({
  name: 'tree:list',
  summary:
    'List what you manage in a channel: its channels and pages in order, then its templates and service instances',
  permission: 'SIGNED_IN',
  admitsChannelTokens: true,
  kind: 'read',
  route: { method: 'GET', path: '/tree' },
  input: z.object({ parentId: idSchema.optional().describe('Without one, the topmost that you manage'), ...listInput }),
  output: listOutput(
    z.object({
      id: z.string(),
      kind: kindSchema,
      name: z.string(),
      parentId: z.string().nullable(),
      hasChildren: z.boolean(),
      hidden: z.boolean(),
      isRestricted: z.boolean().describe('Its access lists keep guests out'),
      isUnpublished: z.boolean().describe('A page that waits to be published, or a channel that has only such pages'),
      isPlaceholder: z.boolean().describe('An instance of a service that is not installed'),
    }),
  ),
  async handler({ db, actor }, { parentId, ...window }) {
    const structure = await loadStructure(db);
    const viewer = { actor, structure };
    const { pages, serviceInstances } = structure.rows;
    const templatesAndInstances = groupBy(
      [...pages.filter(({ isTemplate }) => isTemplate), ...serviceInstances],
      (row) => row.channelId,
    );
    const childrenOf = (id: string): { id: string; hidden?: boolean }[] => [
      ...structure.childrenOf(id),
      ...(templatesAndInstances.get(id) ?? []),
    ];
    const rows = parentId
      ? childrenOf(parentId).filter(({ id }) => manages(viewer, id))
      : topmostOf(viewer).map((id) => ({ id, hidden: false }));
    const list = sliceToList(rows, window);
    const { services } = await loadCatalog();
    const items = list.items.map(({ id, hidden = false }) => ({
      ...structure.node(id),
      id,
      hidden,
      kind: kindOf(structure, id),
      hasChildren: childrenOf(id).length > 0,
      isRestricted: !listsAllow({ actor: GUEST, structure }, 'VIEW', id),
      isUnpublished: isUnpublished(structure, id),
      isPlaceholder:
        structure.node(id).kind === 'serviceInstance' && !services.has(structure.serviceInstance(id).serviceId),
    }));
    return { ...list, items };
  },
});
